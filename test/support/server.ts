import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { type Database, openDatabase } from '../../src/store/db/database.js';
import { ApiClient } from './client.js';
import { createDatabase } from './database.js';
import { LarderProcess } from './larder.js';

export interface ServerOptions {
  /** Default 1. Each costs a second or so to start, so ask for 0 where nothing is solved. */
  workers?: number;
  env?: Record<string, string>;
  args?: string[];
  /** By default, a new database. */
  databaseUrl?: string;
  /** Makes the server use an embedded Postgres of its own. */
  dataDir?: string;
}

/** A real `larder serve` process, and a client of it. */
export class TestServer extends ApiClient {
  process!: LarderProcess;
  /** These two are not set for a server with its own embedded Postgres. */
  databaseUrl!: string;
  db!: Database;

  async start({ workers = 1, env, args = [], databaseUrl, dataDir }: ServerOptions) {
    if (!dataDir) {
      this.databaseUrl = databaseUrl ?? (await createDatabase());
      this.db = openDatabase(this.databaseUrl);
    }
    this.process = new LarderProcess(
      [
        'serve',
        '--port',
        '0',
        '--workers',
        String(workers),
        ...(dataDir ? ['--data-dir', dataDir] : []),
        ...args,
      ],
      { env: { DATABASE_URL: this.databaseUrl, ...env } },
    );
    this.url = await this.process.origin();
    return this;
  }

  async stop() {
    await Promise.all([this.process?.stop(), this.db?.$disconnect()]);
  }
}

/** A server for the tests of this file or `describe`. */
export function useServer(options: ServerOptions = {}) {
  const server = new TestServer();
  beforeAll(async () => void (await server.start(options)));
  afterAll(() => server.stop());
  return server;
}

/** A server for the current test alone. */
export function startServer(options: ServerOptions = {}) {
  const server = new TestServer();
  onTestFinished(() => server.stop());
  return server.start(options);
}
