/** Joins a WebSocket to graphql-ws. The adapter that comes with it would buffer without end, and log to the console. */
import type { Duplex } from 'node:stream';
import { CloseCode, type WebSocket as Link } from 'graphql-ws';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';

/** A client that sends nothing between two pings, not even its answer to the first, is dropped. */
const PING_MS = 30_000;

export function linkSocket(socket: WebSocket, stream: Duplex, log: Logger): Link {
  let heard = true;
  const pings = setInterval(() => {
    if (!heard) return socket.terminate();
    heard = false;
    socket.ping();
  }, PING_MS);
  socket.on('close', () => clearInterval(pings));
  // ws has closed the socket already, with a code that says why: 1009 for a message that is too large.
  socket.on('error', (error) => log.info({ reason: error.message }, 'A socket broke the protocol'));

  // A client that does not read its answers is not listened to, so that it cannot make them pile up.
  stream.on('data', () => {
    heard = true;
    if (stream.writableNeedDrain) socket.pause();
  });
  stream.on('drain', () => socket.resume());

  return {
    protocol: socket.protocol,
    // graphql-ws takes a subscription's next event only once this has settled.
    send: (data) => new Promise((resolve) => socket.send(data, () => resolve())),
    close: (code, reason) => socket.close(code, reason),
    onMessage(handle) {
      socket.on('message', (data) => {
        if (socket.readyState !== socket.OPEN) return;
        handle(String(data)).catch((err: unknown) => {
          log.warn({ err }, 'A socket message could not be handled');
          socket.close(CloseCode.InternalServerError, 'Internal server error');
        });
      });
    },
  };
}
