import { randomUUID } from 'node:crypto';
import { Command } from 'commander';
import { readConfig } from '../config.js';
import { SetupError } from '../errors.js';
import { shutdownSignal } from '../shutdown.js';

export const workerCommand = new Command('worker')
  .description('solve runs from the queue in DATABASE_URL')
  .action(async () => {
    const config = readConfig();
    const url = config.databaseUrl;
    if (!url) throw new SetupError('Set DATABASE_URL to the Postgres that the server uses.');
    const { work, WORKER_STOP_SECONDS } = await import('../../worker/worker.js');
    const { migrate } = await import('../store/migrate.js');
    const signal = shutdownSignal(WORKER_STOP_SECONDS);
    await migrate(url);
    const id = randomUUID();
    const onReady = (): void => console.log(`Worker ${id} is ready.`);
    await work({ id, url, config, signal, onReady }).catch((error: unknown) => {
      // Its timers would keep a worker alive that no longer works.
      console.error(error);
      process.exit(1);
    });
  });
