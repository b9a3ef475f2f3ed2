import { describe, expect, test } from 'vitest';
import { applyChanges } from '../../src/scenario/changes/apply.js';
import { solveScenario } from '../../src/solve.js';
import { change, smallDocument, smallScenario } from '../scenario/fixtures.js';
import { ENDLESS, hardDocument } from '../support/scenarios.js';
import { useServer } from '../support/server.js';
import { changeInput, mutate, solved } from '../support/what-if.js';

const server = useServer();
const start = async (scenarioId, axes, options?) =>
  (await mutate(server, 'startStudy', { scenarioId, axes, options }, 'study { id }')).study.id;
const read = async (id, fields) =>
  (await server.graphql(`query ($id: ID!) { study(id: $id) { ${fields} } }`, { id })).study;
const byId = (name, id, fields) =>
  server.graphql(`mutation ($id: ID!) { ${name}(id: $id) { ${fields} } }`, { id });

async function finish(id, after?) {
  const events = [];
  const query =
    'subscription ($id: ID!, $after: Int) { studyEvents(studyId: $id, after: $after) { status endedCount points { index } } }';
  for await (const { studyEvents } of server.subscribe(query, { id, after })) events.push(studyEvents);
  return events;
}
const indexesIn = (events) => events.flatMap(({ points }) => points.map(({ index }) => index));

describe('studies', () => {
  test('every point is solved or marked, and the list of scenarios stays as it is', async () => {
    const scenarioId = await server.importScenario(smallDocument());
    const id = await start(scenarioId, [
      changeInput('dcs.fixedCost', 'SET', [100, 1e6], { dcs: ['E'] }),
      changeInput('dcs.capacity', 'SET', [null, 5000, 1, -1]),
    ]);
    const events = await finish(id);
    expect(indexesIn(events).sort()).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(events.at(-1)).toMatchObject({ status: 'COMPLETED', endedCount: 8 });
    expect(indexesIn(await finish(id, 6))).toHaveLength(2);

    const { points, dcFrequencies } = await read(
      id,
      `dcFrequencies { dc openCount share } points { values outcome openDcCount costs { total } errors { path }
      run { id warmStartRunId reasons { code } study { id } scenario { id } plan { openDcs { dc { code fixedCost } } } } }`,
    );
    expect(points.map(({ outcome }) => outcome)).toEqual(
      [0, 1].flatMap(() => ['OPTIMAL', 'OPTIMAL', 'INFEASIBLE', null]),
    );
    expect(points[3]).toMatchObject({
      values: [100, -1],
      run: null,
      errors: [{ path: ['axes', '1', 'values', '3'] }],
    });
    expect(points[2].run.reasons).not.toEqual([]);
    expect(points[1].run).toMatchObject({
      warmStartRunId: points[0].run.id,
      study: { id },
      scenario: { id: scenarioId },
    });
    expect(points[0].run.plan.openDcs[1].dc).toEqual({ code: 'E', fixedCost: 100 });
    const alone = await solveScenario(
      applyChanges(smallScenario(), [change('dcs.fixedCost', 'SET', 1e6, { dcs: ['E'] })]),
    );
    expect(points[4]).toMatchObject({
      openDcCount: 1,
      costs: { total: expect.closeTo(alone.plan.costs.total, 6) },
    });
    expect(dcFrequencies).toEqual([
      { dc: 'W', openCount: 4, share: 1 },
      { dc: 'E', openCount: 2, share: 0.5 },
    ]);
    expect(
      await server.graphql('{ scenarios { totalCount } runs { totalCount } studies { nodes { id } } }'),
    ).toEqual({ scenarios: { totalCount: 1 }, runs: { totalCount: 0 }, studies: { nodes: [{ id }] } });

    await byId('deleteStudy', id, 'deletedId');
    expect([await read(id, 'id'), await server.run(points[0].run.id, 'id')]).toEqual([null, null]);
  });

  test('one with no valid point ends at once, and one with too many is refused', async () => {
    const scenarioId = await server.importScenario(smallDocument());
    const id = await start(scenarioId, [changeInput('demand.mean', 'SET', [-1])]);
    expect(await finish(id)).toEqual([{ status: 'COMPLETED', endedCount: 1, points: [{ index: 0 }] }]);
    const axes = Array(2).fill(changeInput('demand.mean', 'ADD', [...Array(32).keys()]));
    expect((await mutate(server, 'startStudy', { scenarioId, axes })).errors).toEqual([
      { code: 'LIMIT_EXCEEDED', path: ['axes'] },
    ]);
  });

  test('a later single run goes before the waiting points, and cancelling ends them all', async () => {
    const [hard, small] = await Promise.all(
      [hardDocument(), smallDocument()].map((each) => server.importScenario(each)),
    );
    const id = await start(hard, [changeInput('dcs.fixedCost', 'ADD', [0, 1, 2, 3])], ENDLESS);
    await expect.poll(async () => (await read(id, 'status')).status).toBe('RUNNING');
    const runId = await server.startRun(small);
    await byId('cancelRun', (await read(id, 'points { run { id } }')).points[0].run.id, 'errors { code }');
    await server.finish(runId);
    expect(await read(id, 'status endedCount')).toEqual({ status: 'RUNNING', endedCount: 1 });

    const following = finish(id);
    const { cancelStudy } = await byId('cancelStudy', id, 'study { status points { status } }');
    expect(cancelStudy.study).toEqual({
      status: 'CANCELLED',
      points: Array(4).fill({ status: 'CANCELLED' }),
    });
    expect((await following).at(-1)).toMatchObject({ status: 'CANCELLED', endedCount: 4 });
  });

  test('a study completes when the last run that it waits for is cancelled alone', async () => {
    const scenarioId = await server.importScenario(hardDocument());
    const id = await start(scenarioId, [changeInput('dcs.fixedCost', 'SET', [1e5, -1])], ENDLESS);
    await byId('cancelRun', (await read(id, 'points { run { id } }')).points[0].run.id, 'errors { code }');
    expect(await read(id, 'status points { status }')).toEqual({
      status: 'COMPLETED',
      points: [{ status: 'CANCELLED' }, { status: null }],
    });
  });

  test('deleting the base ends its study', async () => {
    const scenarioId = await server.importScenario(hardDocument());
    const id = await start(scenarioId, [changeInput('dcs.fixedCost', 'ADD', [0, 1])], ENDLESS);
    const events = server.subscribe('subscription ($id: ID!) { studyEvents(studyId: $id) { status } }', {
      id,
    });
    await events.next();
    await byId('deleteScenario', scenarioId, 'deletedId');
    expect((await events.next()).done).toBe(true);
    expect(await read(id, 'id')).toBeNull();
  });
});

describe('looking further into a run', () => {
  const TOTAL = 'costs { part change } openedDcs closedDcs moves { nodes { retailer from to } }';

  test("two runs, or today's network and a run, are compared", async () => {
    const id = await server.importScenario(smallDocument());
    const changes = [changeInput('dcs.status', 'SET', 'CLOSED', { dcs: ['E'] })];
    const branch = (await mutate(server, 'branchScenario', { id, name: 'West', changes }, 'scenario { id }'))
      .scenario.id;
    const [before, after] = [await solved(server, branch), await solved(server, id)];
    const assignments = ['0001', '0002', '0003'].map((retailer) => ({ retailer, dc: 'W' }));
    const { compareRuns, costPlan } = await server.graphql(
      `query ($before: ID!, $after: ID!, $input: CostPlanInput!) {
      compareRuns(before: $before, after: $after) { ${TOTAL} }
      costPlan(input: $input) { violations { code } plan { openDcs { dc { fixedCost } } } comparison(runId: $after) { ${TOTAL} } } }`,
      { before, after, input: { scenarioId: id, assignments } },
    );
    expect(compareRuns).toMatchObject({ openedDcs: ['E'], closedDcs: [] });
    expect(compareRuns.costs[0].change).toBeLessThan(0);
    expect(costPlan).toEqual({
      violations: [],
      plan: { openDcs: [{ dc: { fixedCost: 1000 } }] },
      comparison: compareRuns,
    });
  });

  test('a location-only model opens a DC whose stock costs more than it saves', async () => {
    const products = [{ ...smallDocument().products[0], holdingCost: 900 }];
    const runId = await solved(server, await server.importScenario(smallDocument({ products })));
    await mutate(server, 'startLocationOnlyPlan', { runId });
    await expect
      .poll(async () => (await server.run(runId, 'locationOnly { status }')).locationOnly.status)
      .toBe('COMPLETED');
    const { costs, locationOnly } = await server.run(
      runId,
      `costs { total } locationOnly { outcome violations { code } plan { costs { total safetyStock } } comparison { ${TOTAL} } }`,
    );
    expect(locationOnly).toMatchObject({
      outcome: 'OPTIMAL',
      violations: [],
      comparison: { closedDcs: ['W'] },
    });
    expect(locationOnly.plan.costs.safetyStock).toBeGreaterThan(0);
    expect(locationOnly.comparison.costs[0].change).toBe(costs.total - locationOnly.plan.costs.total);
  });

  test("a study's point is simulated with its changes, and a long simulation can be cancelled", async () => {
    const id = await start(await server.importScenario(smallDocument()), [
      changeInput('supply.leadTimeDays', 'SET', [7]),
    ]);
    await finish(id);
    const runId = (await read(id, 'points { run { id } }')).points[0].run.id;
    const simulate = async (days) =>
      (await mutate(server, 'startSimulation', { runId, days }, 'simulation { id }')).simulation.id;
    const look = async (id, fields) =>
      (await server.graphql(`query ($id: ID!) { simulation(id: $id) { ${fields} } }`, { id })).simulation;
    const [long, short] = [await simulate(36_500), await simulate(100)];
    await byId('cancelSimulation', long, 'errors { code }');
    await expect.poll(() => look(short, 'status')).toEqual({ status: 'COMPLETED' });
    const { dcs } = await look(short, 'dcs { policies { leadTimeDays { mean model } } }');
    expect(dcs[0].policies[0].leadTimeDays).toEqual({ mean: expect.closeTo(7, 6), model: 7 });
    expect((await server.run(runId, 'simulations { status seed days }')).simulations).toEqual([
      { status: 'COMPLETED', seed: 1, days: 100 },
      { status: 'CANCELLED', seed: 1, days: 36_500 },
    ]);
  });

  test('a run without a plan is refused, and says why it has none', async () => {
    const runId = await solved(
      server,
      await server.importScenario(smallDocument({ settings: { minOpenDcs: 3 } })),
    );
    expect((await server.run(runId, 'reasons { remedy { value } }')).reasons).toEqual([
      { remedy: [{ value: 2 }] },
    ]);
    expect((await mutate(server, 'startSimulation', { runId })).errors).toEqual([
      { code: 'INVALID', path: ['runId'] },
    ]);
    await expect(
      server.graphql('query ($id: ID!) { compareRuns(before: $id, after: $id) { keptDcs } }', { id: runId }),
    ).rejects.toThrow('ended INFEASIBLE, with no plan');
  });
});
