import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express from 'express';
import { buildSchema } from '../../schema/index.js';
import { codeOf, messageOf, SetupError } from '../errors.js';
import type { Services } from '../services.js';
import { httpErrorHandler } from './errors.js';
import { graphqlOverHttp } from './graphql-http.js';
import { graphqlOverSocket } from './graphql-socket.js';
import { ROUTES } from './routes.js';

export interface Address {
  host: string;
  /** 0 takes any free one. */
  port: number;
}

export interface ApiServer {
  /** The origin, such as http://127.0.0.1:4000. */
  url: string;
  close(): Promise<void>;
}

/** Requests under way get this long to finish when the server stops. */
const DRAIN_MS = 5000;

/** HTTP and WebSocket, on a database that is ready. */
export async function startApiServer(services: Services, address: Address): Promise<ApiServer> {
  const schema = buildSchema();
  const app = express().disable('x-powered-by').disable('etag');
  app.use('/graphql', await graphqlOverHttp(schema, services));
  for (const routes of ROUTES) app.use(routes(services));
  app.use(httpErrorHandler(services.log));

  const server = createServer(app);
  const url = await listen(server, address);
  const closeSockets = graphqlOverSocket(server, schema, services);
  return {
    url,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await Promise.all([closeSockets(), closed]);
      [sweep, deadline].forEach(clearTimeout);
    },
  };
}

async function listen(server: Server, { host, port }: Address): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new SetupError(
      codeOf(error) === 'EADDRINUSE'
        ? `Port ${port} on ${host} is already in use. Stop what is using it, or choose another with --port.`
        : `Cannot listen on ${host}, port ${port}: ${messageOf(error)}`,
    );
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
