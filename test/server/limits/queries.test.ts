import { getIntrospectionQuery } from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { smallScenario } from '../../scenario/fixtures.js';
import { useServer } from '../../support/server.js';
import { openSocket, post, send } from '../../support/wire.js';

const server = useServer({ workers: 0, env: { LARDER_MAX_RESPONSE_VALUES: '2000' } });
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

test('introspection, and the largest page with all its fields, are within the limits', async () => {
  expect((await server.graphql(getIntrospectionQuery())).__schema.types.length).toBeGreaterThan(50);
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
  const { errors } = await server.request(`{ scenario(id: "${id}") { ${fields} } }`);
  expect(errors[0]).toMatchObject({
    message: expect.stringMatching(/2,000 values/),
    extensions: { code: 'LIMIT_EXCEEDED' },
  });
});
