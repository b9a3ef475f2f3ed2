import { getIntrospectionQuery } from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { smallScenario } from '../../scenario/fixtures.js';
import { startServer, useServer } from '../../support/server.js';
import { openSocket, post, send } from '../../support/wire.js';

const server = useServer({
  workers: 0,
  env: { LARDER_MAX_RESPONSE_VALUES: '2000', LARDER_MAX_QUERY_SECONDS: '100' },
});
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');
let id;

beforeAll(async () => {
  id = await server.importScenario(smallScenario());
  for (let count = 0; count < 10; count++) await server.startRun(id);
});

const nestedPages = (first) =>
  `scenarios(first: ${first}) { nodes { demand(first: ${first}) { nodes { mean } } } }`;

const FLOODS = [
  ['depth', `{ scenario(id: "x") { ${'parent { '.repeat(30)} id ${'}'.repeat(30)} } }`, /20 levels/],
  [
    'depth, by way of fragments',
    `{ scenario(id: "x") { ...F0 } } ${times(30, (i) => `fragment F${i} on Scenario { parent { ...F${i + 1} } }`)}`,
    /20 levels/,
  ],
  ['depth that the parser cannot hold', `${'{ a '.repeat(50_000)}${'}'.repeat(50_000)}`, /too deeply/],
  ['aliases', `{ ${times(10_000, (i) => `a${i}: __typename`)} }`, /3,000 fields/],
  ['one field over and over', `{ ${times(2000, () => '__typename')} }`, /100 times/],
  [
    'fragments that double at each step',
    `{ ...F0 } ${times(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)}`,
    /100 times/,
  ],
  [
    'a fragment that is not used',
    `{ __typename } fragment F on Query { ${times(2000, () => 'a')} }`,
    /100 times/,
  ],
  ['comments', `{ __typename }${'#\n'.repeat(200_001)}`, /200,000 comments/],
  ['tokens', `{ scenario(id: [${'1 '.repeat(200_000)}]) { id } }`, /200,000 tokens/],
  ['pages within pages', `{ ${nestedPages(100_000)} }`, /LARDER_MAX_QUERY_COST/],
  ['pages sized by a default', `query ($n: Int = 100000) { ${nestedPages('$n')} }`, /LARDER_MAX_QUERY_COST/],
  ['pages sized by a variable', `query ($big: Int = 1) { ${nestedPages('$big')} }`, /LARDER_MAX_QUERY_COST/],
  [
    'whole documents',
    `{ scenario(id: "x") { ${times(2900, (i) => `a${i}: document`)} } }`,
    /LARDER_MAX_QUERY_COST/,
  ],
];

test.for(FLOODS)('both transports refuse a flood of %s', async ([, query, pattern]) => {
  const errors = [{ message: expect.stringMatching(pattern), extensions: { code: 'LIMIT_EXCEEDED' } }];
  const { status, json } = await post(server, query, {}, { big: 100_000 });
  expect([status, json]).toEqual([400, { errors }]);
  const { ask } = await openSocket(server);
  expect((await ask(query, { big: 100_000 })).payload).toEqual(errors);
});

test('a query in a URL has the same limits', async () => {
  const query = encodeURIComponent(`{ ${times(200, () => '__typename')} }`);
  const answer = await send(`${server.url}/graphql?query=${query}`, {
    headers: { 'content-type': 'application/json' },
  });
  expect(answer.code).toBe('LIMIT_EXCEEDED');
});

test('the largest page with all its fields is within the limits', async () => {
  const rows = '{ nodes { retailer { code name } product { code name } mean stdDev } }';
  const { scenario } = await server.graphql(`{ scenario(id: "${id}") { demand(first: 100000) ${rows} } }`);
  expect(scenario.demand.nodes).toHaveLength(3);
});

test('a page past the largest size is refused', async () => {
  expect((await post(server, '{ scenarios(first: 100001) { totalCount } }')).code).toBe('LIMIT_EXCEEDED');
});

test('a fragment that spreads itself is left to validation', async () => {
  expect((await post(server, '{ ...F } fragment F on Query { ...F }')).code).toBe(
    'GRAPHQL_VALIDATION_FAILED',
  );
});

test.for([
  ['lists within lists', `${'runs { nodes { scenario { '.repeat(4)} id ${'} } }'.repeat(4)}`],
  ['wide rows', `runs { nodes { ${times(300, (i) => `a${i}: id`)} openDcs } }`],
  ['documents', times(300, (i) => `a${i}: document`)],
])('a response that grows too large by %s is stopped', async ([, fields]) => {
  const query = `{ scenario(id: "${id}") { ${fields} } }`;
  const errors = [{ message: expect.stringMatching(/2,000 values/), extensions: { code: 'LIMIT_EXCEEDED' } }];
  expect(await server.request(query)).toEqual({ errors });
  expect((await (await openSocket(server)).ask(query)).payload).toEqual({ errors });
});

test('with the usual limits, pages are judged by their real sizes, and long work by the clock', async () => {
  const usual = await startServer({
    workers: 0,
    databaseUrl: server.databaseUrl,
    env: { LARDER_MAX_QUERY_SECONDS: '0.001', NODE_OPTIONS: '--max-old-space-size=250' },
  });
  const nested = (depth, page = '') =>
    `{ ${`runs${page} { nodes { scenario { `.repeat(depth)} id ${'} } }'.repeat(depth)} }`;
  const refusal = async (query) => (await usual.request(query)).errors?.[0].message;
  expect(await refusal(nested(4))).toBeUndefined();
  expect(await refusal(getIntrospectionQuery())).toBeUndefined();
  await Promise.all(Array.from({ length: 50 }, () => server.startRun(id)));
  const { runs } = await usual.graphql(nested(2));
  expect(runs.nodes.flatMap(({ scenario }) => scenario.runs.nodes)).toHaveLength(3600);
  for (const page of ['', '(first: 45)'])
    expect(await refusal(nested(4, page))).toMatch(/Ask for smaller pages/);
  const diagnoses = (count) =>
    `{ scenario(id: "${id}") { ${times(count, (i) => `a${i}: diagnosis { __typename }`)} } }`;
  expect(await refusal(diagnoses(2))).toBeUndefined();
  expect(await refusal(diagnoses(200))).toMatch(/LARDER_MAX_QUERY_SECONDS/);

  // Kept, these would not fit in its heap.
  for (let count = 0; count < 40; count++)
    await usual.graphql(`{ __typename } # ${count} ${'x'.repeat(8e6)}`);
});
