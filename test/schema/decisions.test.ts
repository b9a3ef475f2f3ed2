import { expect, test } from 'vitest';
import { importFiles, solve, stress, suggest } from '../../src/index.js';
import { change, smallDocument } from '../scenario/fixtures.js';
import { ENDLESS, exampleDocument, hardDocument } from '../support/scenarios.js';
import { useServer } from '../support/server.js';
import { changeInput, mutate, solved } from '../support/what-if.js';

const server = useServer();
const read = async (field, id, fields) =>
  (await server.graphql(`query ($id: ID!) { ${field}(id: $id) { ${fields} } }`, { id }))[field];
const download = (path) => fetch(`${server.url}/files/${path}`);

async function* eventsOf(id) {
  const query = 'subscription ($id: ID!) { analysisEvents(id: $id) { status progress { done total step } } }';
  for await (const { analysisEvents } of server.subscribe(query, { id })) yield analysisEvents;
}

async function finish(mutation, field, input) {
  const { id } = (await mutate(server, mutation, input, `${field} { id }`))[field];
  let last;
  for await (last of eventsOf(id));
  expect(last).toMatchObject({ status: 'COMPLETED', progress: { done: last.progress.total } });
  return id;
}

test('alternatives are those of the library, with their plans and a workbook', async () => {
  const runId = await solved(server, await server.importScenario(exampleDocument()));
  const id = await finish('startAlternatives', 'alternatives', { runId, count: 2 });
  const { alternatives } = await server.run(
    runId,
    `alternatives { id count proved withoutEachDc { dc openDcs total bound extraCost reason }
      networks { openDcs total extraCost plan { costs { total } openDcs { dc { code } } } } }`,
  );
  const own = await solve(exampleDocument(), { alternatives: 2 });
  expect(alternatives).toEqual({
    id,
    count: 2,
    proved: true,
    withoutEachDc: own.withoutEachDc,
    networks: own.alternatives.map(({ openDcs, total, extraCost }) => ({
      openDcs,
      total,
      extraCost,
      plan: { costs: { total }, openDcs: openDcs.map((code) => ({ dc: { code } })) },
    })),
  });
  expect(await (await download(`alternatives/${id}.csv?table=withoutEachDc`)).text()).toContain(
    `${own.withoutEachDc[0].extraCost}`,
  );
  expect((await download(`alternatives/${id}.xlsx`)).headers.get('content-type')).toMatch(/spreadsheet/);
  expect((await download(`stress-tests/${id}.xlsx`)).status).toBe(404);
});

test('a stress test takes lists of changes and branches, and by default the ready futures', async () => {
  const scenarioId = await server.importScenario(smallDocument());
  const runId = await solved(server, scenarioId);
  const dearer = ['dcs.fixedCost', 'SET', 1e6, { dcs: ['E'] }];
  const boom = ['demand.volume', 'MULTIPLY', 2];
  const branch = await mutate(
    server,
    'branchScenario',
    { id: scenarioId, name: 'dear', changes: [changeInput(...dearer)] },
    'scenario { id }',
  );
  const futures = [{ name: 'boom', changes: [changeInput(...boom)] }, { scenarioId: branch.scenario.id }];
  const id = await finish('startStressTest', 'stressTest', { runId, futures, alternatives: 1 });
  const fields = `summary proved stoppedBy currency futures { name best bound reason }
    networks { openDcs totals regrets worstRegret reasons bestIn isToday }`;
  const given = [
    { name: 'boom', changes: [change(...boom)] },
    { name: 'dear', changes: [change(...dearer)] },
  ];
  expect(await read('stressTest', id, fields)).toEqual(
    await stress(smallDocument(), given, { alternatives: 1 }),
  );
  expect(await (await download(`stress-tests/${id}.csv`)).text()).toContain('worstRegret,base,boom,dear');

  await finish('startStressTest', 'stressTest', { runId });
  const { readyFutures, stressTests } = await server.run(
    runId,
    'readyFutures { name changes { operation parameter { table } } } stressTests { futures { name } }',
  );
  const names = readyFutures.map(({ name }) => name);
  expect(names).toEqual(
    expect.arrayContaining(['Demand up 20%', 'Demand down 20%', 'Freight up 25%', 'Loss of W']),
  );
  expect(stressTests[0].futures.map(({ name }) => name)).toEqual(['base', ...names]);
});

test('a scenario with no DC and no run gets suggestions, whose workbook can be laid over it', async () => {
  const document = smallDocument({ dcs: [] });
  const scenarioId = await server.importScenario(document);
  const id = await finish('startSuggestion', 'suggestion', { scenarioId, count: 2, fixedCost: 500 });
  const { overlay, towns } = suggest(document, { count: 2, fixedCost: 500 });
  const { suggestions } = await read(
    'scenario',
    scenarioId,
    'suggestions { id revision overlay towns { code name country latitude longitude population } }',
  );
  expect(suggestions).toEqual([{ id, revision: 1, overlay, towns }]);
  const bytes = new Uint8Array(await (await download(`suggestions/${id}.xlsx`)).arrayBuffer());
  expect((await importFiles([{ name: 'new.xlsx', bytes }], {}, document)).scenario.dcs).toEqual(overlay.dcs);
});

test('bad input is refused before anything is queued', async () => {
  const scenarioId = await server.importScenario(smallDocument());
  const runId = await solved(server, scenarioId);
  const pathsOf = async (name, input) =>
    (await mutate(server, name, input)).errors.map(({ path }) => path.join('.'));
  const inFutures = (...futures) => pathsOf('startStressTest', { runId, futures });
  expect(await pathsOf('startAlternatives', { runId, count: 21, timeLimitSeconds: 0 })).toEqual([
    'count',
    'timeLimitSeconds',
  ]);
  expect(await pathsOf('startAlternatives', { runId: 'none' })).toEqual(['runId']);
  expect(await pathsOf('startSuggestion', { scenarioId, count: 0, like: 'X' })).toEqual(['count', 'like']);
  expect(await inFutures()).toEqual(['futures']);
  expect(await inFutures(...Array(31).fill({ scenarioId }))).toEqual(['futures']);
  expect(await inFutures({ name: 'a' })).toEqual(['futures.0']);
  expect(await inFutures({ scenarioId: 'none' })).toEqual(['futures.0.scenarioId']);
  expect(await inFutures({ scenarioId }, { scenarioId })).toEqual(['futures.1.name']);
  expect(await inFutures({ name: 'a', changes: [changeInput('dcs.capacity', 'SET', -1)] })).toEqual([
    'futures.0.changes.0.value',
  ]);
  expect(await server.db.analysis.count({ where: { scenarioId } })).toBe(0);
});

test('a long job shows its steps, and its followers learn that it is cancelled, or deleted with its scenario', async () => {
  const scenarioId = await server.importScenario(hardDocument());
  const runId = await server.startRun(scenarioId, ENDLESS);
  for await (const { incumbent } of server.runEvents(runId)) if (incumbent) break;
  await server.cancelRun(runId);

  async function interrupted(name, field, end) {
    const { id } = (await mutate(server, name, { runId }, `${field} { id }`))[field];
    let last, ending;
    for await (last of eventsOf(id)) if (last.status === 'RUNNING' && last.progress) ending ??= end(id);
    await ending;
    expect(last.status).toBe('CANCELLED');
    return id;
  }
  const byId = (name, id) =>
    server.graphql(`mutation ($id: ID!) { ${name}(id: $id) { errors { code } } }`, { id });
  const id = await interrupted('startStressTest', 'stressTest', (id) => byId('cancelStressTest', id));
  expect(await read('stressTest', id, 'networks { openDcs } progress { step }')).toEqual({
    networks: null,
    progress: { step: 'The best network in base' },
  });
  expect((await download(`stress-tests/${id}.xlsx`)).status).toBe(404);
  await interrupted('startAlternatives', 'alternatives', () => byId('deleteScenario', scenarioId));
});
