import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildSchema } from '../../schema/index.js';
import type { Services } from '../service/services.js';
import { Authenticator } from './access/authenticator.js';
import { isLoopback } from './access/local.js';
import { createApp } from './http/app.js';
import { graphqlOverHttp } from './graphql/http.js';
import { graphqlOverSocket } from './sockets/server.js';
import { IncomingRequest } from './http/incoming-request.js';
import { meterFields } from './limits/metered-schema.js';
import { type Address, listen } from '../service/listen.js';
import { createMetrics } from './monitoring/metrics.js';

export interface ApiServer {
  /** The origin, such as http://127.0.0.1:4000. */
  url: string;
  close(): Promise<void>;
}

/** Requests under way get this long to finish when the server stops. */
const DRAIN_MS = 5000;
/** Longer than a load balancer keeps an idle connection, so that it never sends a request on one that is closing. */
const KEEP_ALIVE_MS = 65_000;

/** HTTP and WebSocket, on a database that is ready. */
export async function startApiServer(services: Services, address: Address): Promise<ApiServer> {
  const { db, config, log } = services;
  const schema = buildSchema();
  meterFields(schema);
  const graphql = await graphqlOverHttp(schema, services);

  const server = createServer({ IncomingMessage: IncomingRequest, keepAliveTimeout: KEEP_ALIVE_MS });
  const url = await listen(server, address);
  const onLoopback = isLoopback((server.address() as AddressInfo).address);
  const authenticator = new Authenticator(db, config, onLoopback);
  const sockets = graphqlOverSocket(server, schema, services, authenticator);
  server.on('request', createApp(services, authenticator, graphql, createMetrics(services, sockets)));
  log.info({ url }, 'Listening');
  if (!onLoopback && (await db.apiKey.count()) === 0) {
    log.warn('On this address every request needs a key, and there is none yet. Run "larder key create".');
  }
  return {
    url,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await Promise.all([sockets.close(), closed]);
      [sweep, deadline].forEach(clearTimeout);
    },
  };
}
