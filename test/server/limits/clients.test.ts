/** One client must not use up what all of them share. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { createKey } from '../../../src/store/keys/api-keys.js';
import { smallDocument } from '../../scenario/fixtures.js';
import { ApiClient } from '../../support/client.js';
import { useServer } from '../../support/server.js';
import { bearer, openSocket, post } from '../../support/wire.js';

const server = useServer({
  workers: 0,
  env: {
    LARDER_MAX_REQUESTS_PER_MINUTE: '10',
    LARDER_MAX_QUEUED_RUNS_PER_KEY: '2',
    LARDER_MAX_UNREAD_SECONDS: '0.5',
    LARDER_LOG_LEVEL: 'debug',
  },
});
const newClient = async () =>
  new ApiClient(server.url, (await createKey(server.db, { role: 'PLANNER' })).secret);

test('a key past its rate is told when to come back, and other keys go on', async () => {
  const { key } = await newClient();
  const answers = await Promise.all(
    Array.from({ length: 11 }, () => post(server, '{ __typename }', bearer(key))),
  );
  const refused = answers.filter(({ status }) => status !== 200);
  expect(refused).toMatchObject([
    { status: 429, code: 'LIMIT_EXCEEDED', headers: { 'retry-after': expect.stringMatching(/^\d\d?$/) } },
  ]);
  const { ask } = await openSocket(server, bearer(key));
  expect((await ask('{ __typename }')).payload).toMatchObject([
    { extensions: { retryAfter: expect.any(Number) } },
  ]);
  expect(await (await newClient()).graphql('{ __typename }')).toEqual({ __typename: 'Query' });
});

test('a key can have only so many runs waiting, and other keys go on', async () => {
  const client = await newClient();
  const id = await client.importScenario(smallDocument());
  const [first] = [await client.startRun(id), await client.startRun(id)];
  const query = `mutation { startRun(input: { scenarioId: "${id}" }) { errors { code message } } }`;
  const { json, headers } = await post(server, query, bearer(client.key));
  expect(json.data.startRun.errors).toEqual([
    { code: 'LIMIT_EXCEEDED', message: expect.stringMatching(/This key would have more than 2/) },
  ]);
  expect(headers['retry-after']).toBe('30');
  await (await newClient()).startRun(id);
  await client.cancelRun(first);
  await client.startRun(id);
});

test('a response that nobody reads is closed', async () => {
  const client = await newClient();
  const id = await client.importScenario(smallDocument({ description: 'x'.repeat(10_000) }));
  const fields = Array.from({ length: 2900 }, (_, index) => `a${index}: description`);
  const body = JSON.stringify({ query: `{ scenario(id: "${id}") { ${fields} } }` });
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1').pause();
  onTestFinished(() => void socket.destroy());
  const head = `host: localhost\r\nauthorization: Bearer ${client.key}\r\ncontent-type: application/json`;
  socket.write(`POST /graphql/unread HTTP/1.1\r\n${head}\r\ncontent-length: ${body.length}\r\n\r\n${body}`);

  // A request is logged when its response closes.
  await server.process.printed(/"path":"\/graphql\/unread","status":200/, 'stderr');
  await once(socket.resume(), 'close');
  expect(socket.bytesRead).toBeLessThan(2900 * 10_000);
});
