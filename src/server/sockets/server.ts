import type { IncomingMessage, Server } from 'node:http';
import type { GraphQLSchema } from 'graphql';
import { handleProtocols } from 'graphql-ws';
import { WebSocketServer } from 'ws';
import { pastLimit } from '../../service/config.js';
import type { Services } from '../../service/services.js';
import type { Authenticator } from '../access/authenticator.js';
import { Refusal } from '../http/refusal.js';
import { linkSocket } from './link.js';
import { socketProtocol } from './protocol.js';

export interface Sockets {
  count(): number;
  operationCount(): number;
  close(): Promise<void>;
}

type Verdict = (accept: boolean, status?: number, message?: string) => void;

/** WebSockets at /graphql. */
export function graphqlOverSocket(
  server: Server,
  schema: GraphQLSchema,
  services: Services,
  authenticator: Authenticator,
): Sockets {
  const { config, log } = services;
  const protocol = socketProtocol(schema, services, authenticator);
  const sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    maxPayload: Math.ceil(config.maxMessageMegabytes * 2 ** 20),
    handleProtocols,
    verifyClient: ({ req }, verdict) => void verify(req, verdict),
  });

  async function verify({ headers }: IncomingMessage, verdict: Verdict): Promise<void> {
    try {
      await authenticator.screen(headers);
    } catch (error) {
      return error instanceof Refusal ? verdict(false, error.status, error.message) : verdict(false, 503);
    }
    if (sockets.clients.size < config.maxSockets) verdict(true);
    else verdict(false, 503, pastLimit('The server would have', 'sockets', 'maxSockets', config));
  }

  server.on('upgrade', (request, stream, head) =>
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const closed = protocol.opened(linkSocket(socket, stream, log), { socket, headers: request.headers });
      socket.once('close', (code, reason) => {
        closed(code, String(reason)).catch((err: unknown) => log.warn({ err }, 'A subscription ended badly'));
      });
    }),
  );

  return {
    count: () => sockets.clients.size,
    operationCount: protocol.operationCount,
    async close() {
      sockets.clients.forEach((socket) => socket.close(1001, 'Going away'));
      // A client that does not answer the closing handshake would hold this up for half a minute.
      const timer = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), 1000);
      await new Promise((resolve) => sockets.close(resolve));
      clearTimeout(timer);
    },
  };
}
