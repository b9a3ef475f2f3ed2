import { expect, test } from 'vitest';
import { businessDocument, businessScenario } from '../../scenario/fixtures.js';
import { useServer } from '../../support/server.js';
import { changeInput, mutate } from '../../support/what-if.js';

const server = useServer({ workers: 0, env: { LARDER_MAX_LANES: '12' } });
const read = async (id, fields) =>
  (await server.graphql(`query ($id: ID!) { scenario(id: $id) { ${fields} } }`, { id })).scenario;

test('the new tables are written as inputs, and read with their references', async () => {
  const input = businessDocument({ formatVersion: undefined });
  const { scenario } = await mutate(server, 'createScenario', input, 'scenario { id document }');
  expect(scenario.document).toEqual(businessScenario());
  expect(
    await read(
      scenario.id,
      `settings { freshness horizonPeriods currency }
       zones(zones: ["chilled"]) { nodes { dc { code } zone capacity } }
       sources(plants: ["P-east"]) { nodes { plant { longitude } product { unitSpace } } }
       demand { nodes { currentDc { code } } }`,
    ),
  ).toEqual({
    settings: { freshness: 'PRICED', horizonPeriods: 5, currency: 'EUR' },
    zones: { nodes: [{ dc: { code: 'W' }, zone: 'chilled', capacity: 60 }] },
    sources: { nodes: [{ plant: { longitude: 4 }, product: { unitSpace: 0.01 } }] },
    demand: { nodes: [{ currentDc: null }, { currentDc: null }, { currentDc: { code: 'E' } }] },
  });
});

test('a bad value stores nothing, and a removal leaves nothing dangling', async () => {
  const id = await server.importScenario(businessDocument());
  const refused = await mutate(server, 'updateScenario', { id, zones: [{ dc: 'E', zone: 'warm' }] });
  expect(refused.errors).toEqual([{ code: 'INVALID', path: ['zones', '0', 'zone'] }]);
  await mutate(server, 'updateScenario', {
    id,
    remove: { dcs: [{ code: 'W' }], plants: [{ code: 'P-west' }] },
  });
  expect(await read(id, 'revision zones { totalCount } supply { nodes { plant { code } } }')).toEqual({
    revision: 2,
    zones: { totalCount: 0 },
    supply: { nodes: [{ plant: null }] },
  });
});

test('a branch selects by zone, and its diff names the room', async () => {
  const id = await server.importScenario(businessDocument());
  const changes = [changeInput('zones.capacity', 'MULTIPLY', 2, { zones: ['chilled'] })];
  const fields = 'scenario { id changes { parameter { zones } } }';
  const { scenario } = await mutate(server, 'branchScenario', { id, name: 'Colder', changes }, fields);
  expect(scenario.changes).toEqual([{ parameter: { zones: ['chilled'] } }]);
  const { diffScenarios } = await server.graphql(
    `{ diffScenarios(before: { id: "${id}" }, after: { id: "${scenario.id}" }) { rows { nodes { table dc zone fields { after } } } } }`,
  );
  expect(diffScenarios.rows.nodes).toEqual([
    { table: 'ZONES', dc: 'W', zone: 'chilled', fields: [{ after: 120 }] },
  ]);
});

test('a branch or a study that multiplies only the mean of demand says so', async () => {
  const id = await server.importScenario(businessDocument());
  const scaled = (value) => [changeInput('demand.mean', 'MULTIPLY', value)];
  const warned = { changeWarnings: [expect.stringContaining('multiply its volume')] };
  const branch = await mutate(
    server,
    'branchScenario',
    { id, name: 'Up', changes: scaled(2) },
    'scenario { changeWarnings }',
  );
  const study = await mutate(
    server,
    'startStudy',
    { scenarioId: id, axes: scaled([2]) },
    'study { changeWarnings }',
  );
  expect([branch.scenario, study.study]).toEqual([warned, warned]);
});

test("a branch and a study's point meet the server's limit on lanes", async () => {
  const id = await server.importScenario(businessDocument());
  const costOf = (product, value) => changeInput('lanes.unitCost', 'SET', value, { products: [product] });
  const changes = [costOf('milk', 1), costOf('rice', 1)];
  const branch = await mutate(server, 'branchScenario', { id, name: 'Listed', changes });
  expect(branch.errors).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
  const axes = [costOf('milk', [1]), costOf('rice', [1])];
  const fields = 'study { points { errors { code } } }';
  const { study } = await mutate(server, 'startStudy', { scenarioId: id, axes }, fields);
  expect(study.points).toEqual([{ errors: [{ code: 'LIMIT_EXCEEDED' }] }]);
});
