/** Joins a WebSocket to graphql-ws. The adapter that comes with it would buffer without end, and log to the console. */
import type { Duplex } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { CloseCode, type WebSocket as Link } from 'graphql-ws';
import type { Logger } from 'pino';
import type { WebSocket } from 'ws';

const PING_MS = 20_000;
const MOST_UNANSWERED_PINGS = 3;

let turn: Promise<void> | undefined;

/**
 * Lets other requests in between the messages of a long backlog. All senders share one promise, so they go on
 * together, and their next reads become one query.
 */
function nextTurn(): Promise<void> {
  return (turn ??= setImmediate().then(() => (turn = undefined)));
}

export function linkSocket(socket: WebSocket, stream: Duplex, log: Logger): Link {
  let unanswered = 0;
  const pings = setInterval(
    () => (++unanswered > MOST_UNANSWERED_PINGS ? socket.terminate() : socket.ping()),
    PING_MS,
  );
  socket.on('close', () => clearInterval(pings));
  // ws has closed the socket already, with a code that says why: 1009 for a message that is too large.
  socket.on('error', (error) => log.info({ reason: error.message }, 'A socket broke the protocol'));

  // A client that does not read its answers is not listened to, so that it cannot make them pile up.
  stream.on('data', () => {
    unanswered = 0;
    if (stream.writableNeedDrain) socket.pause();
  });
  stream.on('drain', () => socket.resume());

  return {
    protocol: socket.protocol,
    // graphql-ws takes a subscription's next event only once this has settled.
    send: (data) => new Promise((resolve) => socket.send(data, () => resolve(nextTurn()))),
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
