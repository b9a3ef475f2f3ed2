import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { withSession } from '../../../src/store/db/session.js';
import { smallDocument } from '../../scenario/fixtures.js';
import { useServer } from '../../support/server.js';
import { changeInput, mutate } from '../../support/what-if.js';
import { post, send } from '../../support/wire.js';

const server = useServer({
  workers: 0,
  env: {
    LARDER_MAX_REQUEST_MEGABYTES: '1',
    LARDER_MAX_LANES: '8',
    LARDER_MAX_MATRIX_SIZE: '2',
    LARDER_MAX_QUEUED_RUNS: '5',
  },
});
const JSON_TYPE = { 'content-type': 'application/json' };
const exceeded = (...path) => [{ code: 'LIMIT_EXCEEDED', path }];

test.for(['/graphql', '/files/scenarios'])('%s refuses a large body, however it comes', async (path) => {
  const body = Buffer.alloc(2 ** 21, ' ');
  const options = (headers) => ({
    method: 'POST',
    headers: { ...JSON_TYPE, connection: 'keep-alive', ...headers },
  });
  for (const answer of [
    await send(server.url + path, options({ 'transfer-encoding': 'chunked' }), body),
    await send(server.url + path, options({ 'content-encoding': 'gzip' }), gzipSync(body)),
  ]) {
    expect(answer).toMatchObject({ status: 413, code: 'LIMIT_EXCEEDED' });
    expect(answer.content).toContain('more than 1 MB (LARDER_MAX_REQUEST_MEGABYTES)');
  }

  const announced = request(server.url + path, options({ 'content-length': 1e10 }));
  announced.flushHeaders();
  expect((await once(announced, 'response'))[0].statusCode).toBe(413);
  announced.destroy();
});

test('a client that reads only once it has sent everything still gets the refusal', async () => {
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1').pause();
  const body = Buffer.alloc(2 ** 25);
  socket.write(
    `POST /files/scenarios HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: ${body.length}\r\n\r\n`,
  );
  await promisify(socket.write.bind(socket))(body);
  expect(await text(socket)).toMatch(/^HTTP\/1.1 413 .*LARDER_MAX_REQUEST_MEGABYTES/s);
});

test('too many lanes are refused in an import, an edit and an upload', async () => {
  const dcs = [...smallDocument().dcs, { code: 'N', latitude: 1, longitude: 1 }];
  const document = smallDocument({ dcs });
  const id = await server.importScenario(smallDocument());
  expect((await mutate(server, 'importScenario', { document })).errors).toEqual(exceeded('lanes'));
  expect((await mutate(server, 'updateScenario', { id, dcs })).errors).toEqual(exceeded('lanes'));
  const upload = await send(`${server.url}/files/scenarios`, { method: 'POST' }, JSON.stringify(document));
  expect([upload.status, upload.content]).toEqual([413, expect.stringContaining('has 9 lanes')]);
});

test('a matrix past the limit is refused, but not correlations that need none', async () => {
  const retailers = ['0001', '0002', '0003'];
  const covariance = retailers.map((row) => retailers.map((column) => Number(row === column)));
  const errorsOf = async (entry) => {
    const document = smallDocument({ correlations: [{ product: 'milk', ...entry }] });
    return (await mutate(server, 'importScenario', { document })).errors;
  };
  expect(await errorsOf({ retailers, covariance })).toEqual(exceeded('correlations'));
  expect(await errorsOf({ uniform: 0.5 })).toEqual([]);
});

test('of a flood of runs, exactly as many are queued as there is room for', async () => {
  const scenarioId = await server.importScenario(smallDocument());
  const start = (index) =>
    mutate(server, 'startRun', { scenarioId, idempotencyKey: `${index}` }, 'run { id }');
  const answers = await Promise.all(Array.from({ length: 30 }, (_, index) => start(index)));
  expect(answers.filter(({ run }) => !run).map(({ errors }) => errors)).toEqual(Array(25).fill(exceeded()));
  expect(await server.db.run.count()).toBe(5);

  const first = answers.findIndex(({ run }) => run);
  expect(await start(first)).toEqual(answers[first]);
  await server.graphql(`mutation { cancelRun(id: "${answers[first].run.id}") { errors { code } } }`);
  const study = (values) =>
    mutate(server, 'startStudy', { scenarioId, axes: [changeInput('dcs.fixedCost', 'MULTIPLY', values)] });
  expect((await study([1, 2])).errors).toEqual(exceeded());
  expect((await study([1])).errors).toEqual([]);
});

test('queries are answered while more edits are held up than there are connections', async () => {
  const id = await server.importScenario(smallDocument());
  const edits = await withSession(server.databaseUrl, async (sql) => {
    await sql.unsafe('BEGIN; SELECT FROM scenarios FOR UPDATE');
    const held = Array.from({ length: 25 }, (_, index) =>
      mutate(server, 'updateScenario', { id, name: `${index}` }),
    );
    const waiting = () => server.db.$executeRaw`
      SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await expect.poll(waiting).toBeGreaterThanOrEqual(14);
    expect(await server.graphql(`{ scenario(id: "${id}") { revision } }`)).toEqual({
      scenario: { revision: 1 },
    });
    return held;
  });
  expect((await Promise.all(edits)).flatMap(({ errors }) => errors)).toEqual([]);
});

const LONG_TEXT = 'x'.repeat(300_000);
const IMPORT =
  'mutation ($document: JSON!) { importScenario(input: { document: $document }) { errors { path } } }';

test('a large document, which only threads parse, is stored, checked and retried like a small one', async () => {
  const document = smallDocument({ description: LONG_TEXT });
  const keyed = (given) =>
    mutate(
      server,
      'importScenario',
      { document: given, idempotencyKey: 'large' },
      'scenario { id document }',
    );
  const first = await keyed(document);
  expect(first.scenario.document).toMatchObject(document);
  expect(await keyed(Object.fromEntries(Object.entries(document).reverse()))).toEqual(first);
  expect((await keyed({ ...document, name: 'Other' })).errors[0].code).toBe('CONFLICT');

  const body = JSON.stringify({ query: IMPORT, variables: { document } }).replace(':1200', ':1e999');
  const { json } = await send(`${server.url}/graphql`, { method: 'POST', headers: JSON_TYPE }, body);
  expect(json.data.importScenario.errors).toEqual([{ path: ['dcs', '1', 'fixedCost'] }]);
});

test.for(['', LONG_TEXT])(
  'a document nested without end is a mistake, and no fault (%#)',
  async (padding) => {
    const document = `{"description":"${padding}","name":${'['.repeat(20_000)}${']'.repeat(20_000)}}`;
    const body = `{"query":"${IMPORT}","variables":{"document":${document}}}`;
    const { content } = await send(`${server.url}/graphql`, { method: 'POST', headers: JSON_TYPE }, body);
    expect(content).toMatch(padding ? '"path":["name"]' : 'JSON may be nested 100 deep');
  },
);

test.for(['', 'null', '[]', '{"query":', `{"query":"${LONG_TEXT}`])(
  'a body that is no request is a 400 (%#)',
  async (body) => {
    expect((await send(`${server.url}/graphql`, { method: 'POST', headers: JSON_TYPE }, body)).status).toBe(
      400,
    );
  },
);

test('a subscription over HTTP is told where to go', async () => {
  const { status, content } = await post(server, 'subscription { runEvents(runId: "x") { sequence } }');
  expect([status, content]).toEqual([400, expect.stringContaining('needs a WebSocket')]);
});
