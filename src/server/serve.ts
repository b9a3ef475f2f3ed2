import type { Config } from '../service/config.js';
import { closeServices, openLog, openServices, type Services } from '../service/services.js';
import { prepareDatabase } from '../store/db/connect.js';
import type { Installation } from '../store/embedded/installation.js';
import { watchForLostWork } from '../store/jobs/recovery.js';
import type { Address } from '../service/listen.js';
import { startLocalWorkers } from './local-workers.js';
import { startApiServer } from './server.js';

export interface ServeOptions extends Address {
  dataDir: string;
  workers: number;
}

/** Starts the database, the API and the workers, and stops them in the opposite order once `use` is done. */
export async function serve(
  options: ServeOptions,
  config: Config,
  use: (url: string, services: Services, postgres?: Installation) => Promise<void>,
): Promise<void> {
  const log = openLog('server', config);
  const onError = (err: unknown): void => log.warn({ err }, 'The database cannot be used');
  const cleanups: (() => Promise<void>)[] = [];
  try {
    const database = await prepareDatabase({
      ...config,
      dataDir: options.dataDir,
      onError,
    });
    cleanups.push(database.close);
    const services = openServices(database.url, config, log);
    cleanups.push(() => closeServices(services), watchForLostWork(services.db, config.leaseSeconds, onError));
    const api = await startApiServer(services, options);
    cleanups.push(api.close);
    const workers = startLocalWorkers(options.workers, database.url, services);
    cleanups.push(workers.stop);
    await workers.ready;
    await use(api.url, services, database.installation);
  } finally {
    for (const cleanup of cleanups.reverse()) {
      await cleanup().catch((err: unknown) => log.error({ err }, 'Could not stop cleanly'));
    }
  }
}
