import { createServer } from 'node:http';
import express from 'express';
import { healthRoutes } from '../src/service/health.js';
import { type Address, listen } from '../src/service/listen.js';
import { openDatabase } from '../src/store/db/database.js';

/** Lets a supervisor probe a worker as it would a server. */
export async function serveHealth(
  databaseUrl: string,
  timeoutSeconds: number,
  address: Address,
): Promise<{ url: string; close(): Promise<void> }> {
  const db = openDatabase(databaseUrl, { connections: 1, timeoutSeconds });
  const server = createServer(express().disable('x-powered-by').use(healthRoutes({ db })));
  return {
    url: await listen(server, address, '--health-port'),
    async close() {
      server.close().closeAllConnections();
      await db.$disconnect();
    },
  };
}
