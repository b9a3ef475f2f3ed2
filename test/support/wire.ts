/** Clients that send exactly what a test says, where a stock client would correct it or hide the answer. */
import { once } from 'node:events';
import { request, type RequestOptions } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';

export const bearer = (secret: string) => ({ authorization: `Bearer ${secret}` });

/** Unlike fetch, this lets a test set Host and Origin. `code` is that of the first error in a JSON body. */
export async function send(url: string, options: RequestOptions = {}, body?: string | Buffer) {
  const [response] = await once(request(url, { agent: false, ...options }).end(body), 'response');
  const content = await text(response);
  const json = /json/.test(response.headers['content-type']) && content ? JSON.parse(content) : undefined;
  const code = json?.errors?.[0]?.extensions?.code;
  return { status: response.statusCode, headers: response.headers, content, json, code };
}

export function post({ url }: { url: string }, query: string, headers = {}, variables?: object) {
  const options = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
  return send(`${url}/graphql`, options, JSON.stringify({ query, variables }));
}

/** A socket for the current test that has been opened, and has sent `connection_init` with these parameters. */
export async function openSocket({ url }: { url: string }, parameters = {}, headers = {}) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', { headers });
  onTestFinished(() => socket.terminate());
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(String(data))));
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  await once(socket, 'open');
  socket.on('error', () => {});
  const say = (message: object) => socket.send(JSON.stringify(message));
  say({ type: 'connection_init', payload: parameters });
  await Promise.race([once(socket, 'message'), closed]);

  let count = 0;
  /** Starts an operation, and gives the first message about it. */
  async function ask(query: string, variables?: object) {
    const id = String(++count);
    say({ type: 'subscribe', id, payload: { query, variables } });
    return new Promise((resolve) => {
      socket.on('message', function look() {
        if (messages.at(-1).id !== id) return;
        socket.off('message', look);
        resolve(messages.at(-1));
      });
    });
  }
  return { socket: socket.setMaxListeners(0), messages, closed, say, ask };
}

/** The value of one series of /metrics. */
export async function metric({ url }: { url: string }, series: string) {
  const line = (await send(`${url}/metrics`)).content
    .split('\n')
    .find((each) => each.startsWith(`${series} `));
  return Number(line?.slice(series.length));
}
