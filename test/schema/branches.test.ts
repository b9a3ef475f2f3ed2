import { expect, test } from 'vitest';
import { smallDocument, smallScenario } from '../scenario/fixtures.js';
import { useServer } from '../support/server.js';
import { changeInput, mutate } from '../support/what-if.js';

const server = useServer({ workers: 0 });
const read = async (id, fields) =>
  (await server.graphql(`query ($id: ID!) { scenario(id: $id) { ${fields} } }`, { id })).scenario;
const rename = (id, name) =>
  mutate(server, 'updateScenario', { id, name, dcs: [{ code: 'W', capacity: 5 }] });

test('a branch copies a revision with its changes, knows where it came from, and leaves the parent alone', async () => {
  const id = await server.importScenario(smallDocument());
  await rename(id, 'Later');
  const changes = [
    changeInput('demand.mean', 'MULTIPLY', 1.5),
    changeInput('dcs.status', 'SET', 'CLOSED', { dcs: ['E'] }),
  ];
  const { scenario } = await mutate(
    server,
    'branchScenario',
    { id, revision: 1, name: 'Growth', changes, tags: ['2031'] },
    'scenario { id revision tags document parent { id } parentRevision changes { parameter { table field dcs } operation value } }',
  );
  expect(scenario).toMatchObject({ revision: 1, tags: ['2031'], parent: { id }, parentRevision: 1, changes });
  expect(scenario.document).toMatchObject({
    name: 'Growth',
    demand: [{ mean: 150 }, { mean: 300 }, { mean: 450 }],
    dcs: [{ code: 'W' }, { status: 'CLOSED' }],
  });
  expect(scenario.document.dcs[0].capacity).toBeUndefined();
  expect(await read(id, 'revision document(revision: 1) branches { nodes { id } }')).toEqual({
    revision: 2,
    document: smallScenario(),
    branches: { nodes: [{ id: scenario.id }] },
  });
});

test('a value may be written into the query, with or without quotes', async () => {
  const id = await server.importScenario(smallDocument());
  const { branchScenario } =
    await server.graphql(`mutation { branchScenario(input: { id: "${id}", name: "B", changes: [
    { parameter: { table: SETTINGS, field: "sourcing" }, operation: SET, value: SINGLE_DC }
    { parameter: { table: SETTINGS, field: "distanceUnit" }, operation: SET, value: "MI" }
    { parameter: { table: SETTINGS, field: "circuity" }, operation: ADD, value: 1 }
  ] }) { scenario { document } } }`);
  expect(branchScenario.scenario.document.settings).toEqual({
    sourcing: 'SINGLE_DC',
    distanceUnit: 'MI',
    circuity: 2,
  });
});

test('changes that cannot apply are all reported, and make no branch', async () => {
  const id = await server.importScenario(smallDocument());
  const changes = [
    changeInput('dcs.capacity', 'MULTIPLY', 2),
    changeInput('demand.mean', 'SET', 1, { products: ['tea'] }),
  ];
  const { errors } = await mutate(server, 'branchScenario', { id, name: ' ', changes });
  expect(errors.map(({ path }) => path.join('.'))).toEqual([
    'name',
    'changes.0.parameter',
    'changes.1.parameter.products.0',
  ]);
  expect((await read(id, 'branches { totalCount }')).branches.totalCount).toBe(0);
  expect((await mutate(server, 'branchScenario', { id: 'none', name: 'B' })).errors).toEqual([
    { code: 'NOT_FOUND', path: ['id'] },
  ]);
});

test('revisions can be diffed and restored, and a run knows when its scenario has changed', async () => {
  const id = await server.importScenario(smallDocument());
  const runId = await server.startRun(id);
  expect(await server.run(runId, 'stale')).toEqual({ stale: false });
  await rename(id, 'Later');
  expect(await server.run(runId, 'stale')).toEqual({ stale: true });

  const { diffScenarios } = await server.graphql(
    `query ($id: ID!) { diffScenarios(before: { id: $id, revision: 1 }, after: { id: $id }) {
    fields { field after } tables { table changed } lanes: rows(table: LANES) { totalCount }
    rows { totalCount nodes { table kind dc fields { field before after } } } } }`,
    { id },
  );
  expect(diffScenarios).toEqual({
    fields: [{ field: 'name', after: 'Later' }],
    tables: [{ table: 'DCS', changed: 1 }],
    lanes: { totalCount: 0 },
    rows: {
      totalCount: 1,
      nodes: [
        { table: 'DCS', kind: 'CHANGED', dc: 'W', fields: [{ field: 'capacity', before: null, after: 5 }] },
      ],
    },
  });

  const restore = (input) =>
    mutate(server, 'restoreRevision', { id, revision: 1, ...input }, 'scenario { revision document }');
  expect((await restore({ expectedRevision: 1 })).errors[0].code).toBe('CONFLICT');
  expect((await restore({ revision: 9 })).errors[0].code).toBe('NOT_FOUND');
  expect((await restore({ expectedRevision: 2 })).scenario).toEqual({
    revision: 3,
    document: smallScenario(),
  });
});

test('tags and archiving decide where a scenario is listed, and make no revision', async () => {
  const id = await server.importScenario(smallDocument());
  const listed = async (filter) =>
    (await server.graphql(`{ scenarios(${filter}) { nodes { id } } }`)).scenarios.nodes;
  await mutate(server, 'tagScenario', { id, add: ['old', 'board'] });
  await mutate(server, 'tagScenario', { id, add: ['board'], remove: ['old'] });
  expect(await listed('tag: "board"')).toEqual([{ id }]);
  expect((await mutate(server, 'tagScenario', { id, add: [''] })).errors[0].path).toEqual(['add', '0']);
  const { scenario } = await mutate(server, 'archiveScenario', { id }, 'scenario { revision tags archived }');
  expect(scenario).toEqual({ revision: 1, tags: ['board'], archived: true });
  expect(await listed('tag: "board"')).toEqual([]);
  expect(await listed('tag: "board", archived: true')).toEqual([{ id }]);
});

test('the remedy from a diagnosis makes a branch that passes it', async () => {
  const id = await server.importScenario(smallDocument({ settings: { maxDistance: 100 } }));
  const { diagnosis } = await read(
    id,
    'diagnosis { reasons { code retailers remedy { parameter { table field products dcs retailers } operation value } } }',
  );
  expect(diagnosis.reasons).toMatchObject([{ code: 'UNREACHABLE_DEMAND', retailers: ['0002'] }]);
  const { scenario } = await mutate(
    server,
    'branchScenario',
    { id, name: 'Mended', changes: diagnosis.reasons[0].remedy },
    'scenario { diagnosis { reasons { code } warnings { code } } }',
  );
  expect(scenario.diagnosis).toEqual({ reasons: [], warnings: [] });
});
