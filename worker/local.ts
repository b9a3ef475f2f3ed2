/** The process that a server starts for each of its own workers. It ends when that server does. */
import { readConfig } from '../src/service/config.js';
import { shutdownSignal } from '../src/system/shutdown.js';
import { work, WORKER_STOP_SECONDS } from './worker.js';

const config = readConfig();
await work({
  id: process.argv[2],
  url: config.databaseUrl as string,
  config,
  signal: shutdownSignal(WORKER_STOP_SECONDS),
  onReady: () => process.connected && process.send?.('ready'),
});
process.exit();
