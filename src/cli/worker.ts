import { randomUUID } from 'node:crypto';
import { Command } from 'commander';
import { readConfig } from '../service/config.js';
import { SetupError } from '../system/errors.js';
import { shutdownSignal } from '../system/shutdown.js';
import { wholeNumberUpTo } from './flags.js';

export const workerCommand = new Command('worker')
  .description('solve runs from the queue in DATABASE_URL')
  .option('--health-port <port>', 'answer /healthz and /readyz on this port', wholeNumberUpTo(65535))
  .option('--health-host <host>', 'the address of that port', '127.0.0.1')
  .action(async ({ healthPort: port, healthHost: host }: { healthPort?: number; healthHost: string }) => {
    const config = readConfig();
    if (!config.databaseUrl) throw new SetupError('Set DATABASE_URL to the Postgres that the server uses.');
    const { work, WORKER_STOP_SECONDS } = await import('../../worker/worker.js');
    const { prepareDatabase } = await import('../store/db/connect.js');
    const signal = shutdownSignal(WORKER_STOP_SECONDS);
    const { url } = await prepareDatabase({ ...config, dataDir: '' });
    const health =
      port === undefined
        ? undefined
        : await (
            await import('../../worker/health.js')
          ).serveHealth(url, config.databaseTimeoutSeconds, { host, port });
    if (health) console.log(`Health is at ${health.url}/healthz`);
    const id = randomUUID();
    const onReady = (): void => console.log(`Worker ${id} is ready.`);
    await work({ id, url, config, signal, onReady }).catch((error: unknown) => {
      // Its timers would keep a worker alive that no longer works.
      console.error(error);
      process.exit(1);
    });
    await health?.close();
  });
