import { IncomingMessage } from 'node:http';

/**
 * Node hands every request that offers an upgrade to the WebSocket server, which refuses all other kinds. Java's
 * HTTP client offers HTTP/2 with each plain request, and expects a server without it to answer as usual.
 */
export class IncomingRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}
