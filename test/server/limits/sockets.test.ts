import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, expect, test } from 'vitest';
import { smallDocument } from '../../scenario/fixtures.js';
import { useServer } from '../../support/server.js';
import { metric, openSocket } from '../../support/wire.js';

const server = useServer({
  workers: 0,
  env: { LARDER_MAX_MESSAGE_MEGABYTES: '1', LARDER_MAX_SUBSCRIPTIONS: '10', LARDER_MAX_SOCKETS: '5' },
});

beforeEach(() => expect.poll(() => metric(server, 'larder_sockets')).toBe(0));

const queuedRun = async () => server.startRun(await server.importScenario(smallDocument()));
const eventsOf = (runId, fields = 'sequence') =>
  `subscription { runEvents(runId: "${runId}") { ${fields} } }`;

/** Waits until a figure has stopped changing. */
async function settled(read) {
  for (let last; ; await sleep(500)) {
    const value = await read();
    if (value === last) return value;
    last = value;
  }
}

test('a message that is too large closes its socket, and no other', async () => {
  const [flooder, other] = [await openSocket(server), await openSocket(server)];
  flooder.say({ type: 'ping', payload: { text: 'x'.repeat(2 ** 21) } });
  expect(await flooder.closed).toBe(1009);
  expect((await other.ask('{ __typename }')).type).toBe('next');
});

test('sockets past the limit are refused', async () => {
  for (let count = 0; count < 5; count++) await openSocket(server);
  await expect(openSocket(server)).rejects.toThrow('503');
});

test('subscriptions past the limit are refused one by one, and one that ends makes room', async () => {
  const query = eventsOf(await queuedRun());
  const { ask, say, socket } = await openSocket(server);
  const answers = await Promise.all(Array.from({ length: 200 }, () => ask(query)));
  expect(answers.map(({ type }) => type)).toEqual([...Array(10).fill('next'), ...Array(190).fill('error')]);
  expect(answers[10].payload[0].message).toContain('LARDER_MAX_SUBSCRIPTIONS');
  expect(await metric(server, 'larder_subscriptions')).toBe(10);

  say({ type: 'complete', id: answers[0].id });
  expect((await ask(query)).type).toBe('next');
  socket.terminate();
  await expect.poll(() => metric(server, 'larder_subscriptions')).toBe(0);
});

test('events wait in the database for a subscriber that does not read, and it misses none', async () => {
  const runId = await queuedRun();
  const { ask, socket, messages } = await openSocket(server);
  // 1,000 of these are 50 MB, far more than the kernel buffers.
  await ask(eventsOf(runId, `sequence kind ${'x'.repeat(50_000)}: runId`));
  socket.pause();
  await server.db.$executeRaw`
    WITH more AS (
      INSERT INTO run_events ("runId", sequence, kind, status, progress)
      SELECT id, generate_series(2, 1000), 'PROGRESS', status, progress FROM runs WHERE id = ${runId}
    ) UPDATE runs SET "lastSequence" = 1000 WHERE id = ${runId}`;
  await server.graphql(`mutation { cancelRun(id: "${runId}") { errors { code } } }`);

  // Had the server taken this event into its memory by now, the subscriber would get it as it was.
  await sleep(1000);
  await server.db.runEvent.updateMany({ where: { runId, sequence: 1000 }, data: { kind: 'INCUMBENT' } });
  socket.resume();
  await expect.poll(() => messages.at(-1).type).toBe('complete');
  const events = messages.filter(({ type }) => type === 'next').map(({ payload }) => payload.data.runEvents);
  expect(events.map(({ sequence }) => sequence)).toEqual(
    Array.from({ length: 1001 }, (_, index) => index + 1),
  );
  expect(events[999].kind).toBe('INCUMBENT');
});

test('a client that asks and does not read is left holding its own messages', async () => {
  const { socket, say, messages } = await openSocket(server);
  socket.pause();
  const payload = { text: 'x'.repeat(500_000) };
  for (let count = 0; count < 120; count++) say({ type: 'ping', payload });
  expect(await settled(() => socket.bufferedAmount)).toBeGreaterThan(0);
  socket.resume();
  await expect.poll(() => messages.filter(({ type }) => type === 'pong').length).toBe(120);
});

test('subscribers who share events each get the fields that they asked for', async () => {
  const runId = await queuedRun();
  const { ask, messages } = await openSocket(server);
  const query = `subscription ($all: Boolean!) { runEvents(runId: "${runId}") { sequence status @include(if: $all) } }`;
  const firsts = await Promise.all([
    ask(query, { all: true }),
    ask(query, { all: false }),
    ask(eventsOf(runId, 'kind')),
  ]);
  await server.cancelRun(runId);
  await expect.poll(() => messages.filter(({ type }) => type === 'complete').length).toBe(3);
  const lasts = firsts.map(({ id }) => messages.findLast((message) => message.id === id && message.payload));
  expect(lasts.map(({ payload }) => payload.data.runEvents)).toEqual([
    { sequence: 2, status: 'CANCELLED' },
    { sequence: 2 },
    { kind: 'STATUS' },
  ]);
});
