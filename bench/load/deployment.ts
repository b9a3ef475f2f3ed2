import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { aborted, shutdownSignal } from '../../src/system/shutdown.js';
import { type Database, openDatabase } from '../../src/store/db/database.js';
import { openEmbedded } from '../../src/store/embedded/embedded.js';
import { createKey } from '../../src/store/keys/api-keys.js';
import { ApiClient } from '../../test/support/client.js';
import { LarderProcess } from '../../test/support/process.js';

export interface Deployment {
  /** Clients of two different servers. */
  front: ApiClient;
  back: ApiClient;
  db: Database;
}

const STOP_SECONDS = 60;

/** The name under which Postgres lists the workers' connections. */
export const WORKER_APPLICATION = 'worker';

/** Two servers and some workers, each a process, on one Postgres. Every request carries a key. */
export async function withDeployment<T>(
  workers: number,
  use: (deployment: Deployment) => Promise<T>,
): Promise<T> {
  // Postgres would outlive a process that Ctrl-C simply ended.
  const interrupted = aborted(shutdownSignal(STOP_SECONDS));
  const dataDir = mkdtempSync(join(tmpdir(), 'larder-load-'));
  const postgres = await openEmbedded(dataDir);
  const db = openDatabase(postgres.url);
  const processes: LarderProcess[] = [];

  async function start(args: string[], url: string): Promise<string> {
    const started = new LarderProcess(args, { env: { DATABASE_URL: url } });
    processes.push(started);
    return (await started.printed(/is ready(?: at (http:\/\/[^/\s]+)\s|\.)/))[1];
  }
  const server = (): Promise<string> => start(['serve', '--port', '0', '--workers', '0'], postgres.url);
  const worker = (): Promise<string> =>
    start(['worker'], `${postgres.url}?application_name=${WORKER_APPLICATION}`);

  try {
    const [front, back] = await Promise.all([server(), server(), ...Array.from({ length: workers }, worker)]);
    const { secret } = await createKey(db, { role: 'PLANNER' });
    const deployment = { front: new ApiClient(front, secret), back: new ApiClient(back, secret), db };
    return await Promise.race([
      use(deployment),
      interrupted.then(() => Promise.reject(new Error('Interrupted.'))),
    ]);
  } finally {
    await Promise.all([db.$disconnect(), ...processes.map((each) => each.stop())]);
    await postgres.close();
    rmSync(dataDir, { recursive: true, force: true });
  }
}
