import { expect, test } from 'vitest';
import { inTransaction } from '../../../src/store/db/database.js';
import { startRun } from '../../../src/store/runs/start.js';
import { change, smallDocument } from '../../scenario/fixtures.js';
import { eventWhere, expectOrderly, hasPlanAndBound } from '../../support/events.js';
import { branchingDocument, ENDLESS, hardDocument } from '../../support/scenarios.js';
import { useServer } from '../../support/server.js';

const server = useServer();
const RESULT = 'status outcome stoppedBy progress { incumbent bound } plan { costs { total } }';

async function cancel(id) {
  const query = `mutation ($id: ID!) { cancelRun(id: $id) { run { ${RESULT} } errors { code } } }`;
  return (await server.graphql(query, { id })).cancelRun;
}

async function solved(scenarioId, fields, options?, more?) {
  const id = await server.startRun(scenarioId, options, more);
  expectOrderly(await server.finish(id));
  return server.run(id, fields);
}

test('a cancelled run keeps its plan and bound, and frees its worker', async () => {
  const running = await server.startRun(await server.importScenario(hardDocument()), ENDLESS);
  const small = await server.importScenario(smallDocument());
  const waiting = await server.startRun(small);
  await eventWhere(server, running, hasPlanAndBound);

  expect((await cancel(waiting)).run).toMatchObject({ status: 'CANCELLED', outcome: 'UNKNOWN', plan: null });
  const { run } = await cancel(running);
  expect(run).toMatchObject({ status: 'CANCELLED', outcome: 'FEASIBLE', stoppedBy: 'CANCELLED' });
  expect(run.plan.costs.total).toBe(run.progress.incumbent);
  expect(run.progress.bound).toBeGreaterThan(0);

  expect(await solved(small, 'outcome')).toEqual({ outcome: 'OPTIMAL' });
  expect(await cancel(running)).toEqual({ run, errors: [] });
  const kept = await server.graphql(`{ run(id: "${running}") { statistics { firstPlanSeconds } } }`);
  expect(kept.run.statistics.firstPlanSeconds).toBeGreaterThan(0);
  expectOrderly(await server.finish(running));
  expect(await cancel('nothing')).toEqual({ run: null, errors: [{ code: 'NOT_FOUND' }] });
});

test('a run that hits a limit says which', async () => {
  const id = await server.importScenario(hardDocument());
  expect(await solved(id, 'status stoppedBy', { ...ENDLESS, timeLimitSeconds: 0.3 })).toEqual({
    status: 'COMPLETED',
    stoppedBy: 'TIME_LIMIT',
  });
  const unproved = await server.importScenario(branchingDocument());
  const run = await solved(unproved, RESULT, { relativeGap: 0, nodeLimit: 0, method: 'LAGRANGIAN' });
  expect(run).toMatchObject({ status: 'COMPLETED', outcome: 'FEASIBLE', stoppedBy: 'NODE_LIMIT' });
  expect(run.progress.bound).toBeLessThan(run.plan.costs.total);
});

test('a run solves and shows the revision that it pinned', async () => {
  const id = await server.importScenario(smallDocument());
  const edit =
    'updateScenario(input: { id: $id, remove: { dcs: [{ code: "E" }] }, dcs: [{ code: "W", fixedCost: 1 }] })';
  await server.graphql(`mutation ($id: ID!) { ${edit} { errors { code } } }`, { id });
  const fields = 'revision scenario { revision } plan { openDcs { dc { code fixedCost } } }';
  const { plan, ...run } = await solved(id, fields, {}, { revision: 1 });
  expect(run).toEqual({ revision: 1, scenario: { revision: 2 } });
  expect(plan.openDcs).toContainEqual({ dc: { code: 'E', fixedCost: 1200 } });
});

test('a run with changes shows rows as they were solved', async () => {
  const scenarioId = await server.importScenario(smallDocument());
  const changes = [change('dcs.fixedCost', 'SET', 3)];
  const { id } = await inTransaction(server.db, (tx) =>
    startRun(tx, { scenarioId, revision: 1, options: {}, changes }),
  );
  await server.finish(id);
  expect(await server.run(id, 'costs { fixed } plan { openDcs { dc { fixedCost } } }')).toEqual({
    costs: { fixed: 6 },
    plan: { openDcs: [{ dc: { fixedCost: 3 } }, { dc: { fixedCost: 3 } }] },
  });
});

test('a run takes every option, and can start from the plan of another', async () => {
  const id = await server.importScenario(smallDocument());
  const first = await solved(id, 'id costs { total }');
  const options = {
    relativeGap: 0,
    timeLimitSeconds: 60,
    nodeLimit: 99,
    method: 'CONIC',
    coverCuts: false,
    threads: 2,
  };
  const fields = `id costs { total } statistics { firstPlanSeconds activities { name } } warmStartRunId options { ${Object.keys(options).join(' ')} }`;
  const second = await solved(id, fields, options, { warmStartRunId: first.id });
  expect(second).toMatchObject({ costs: first.costs, warmStartRunId: first.id, options });
  expect(second.statistics.firstPlanSeconds).toBeGreaterThan(0);
  expect(second.statistics.activities).not.toEqual([]);

  const list = 'runs(first: 1, statuses: [COMPLETED]) { totalCount nodes { id } pageInfo { hasNextPage } }';
  expect((await server.graphql(`{ scenario(id: "${id}") { ${list} } }`)).scenario.runs).toEqual({
    totalCount: 2,
    nodes: [{ id: second.id }],
    pageInfo: { hasNextPage: true },
  });
});

test('a scenario with no plan is stored, and its run says why', async () => {
  const id = await server.importScenario(smallDocument({ settings: { maxDistance: 50 } }));
  const run = await solved(id, `${RESULT} reasons { retailers }`);
  expect(run).toMatchObject({
    status: 'COMPLETED',
    outcome: 'INFEASIBLE',
    plan: null,
    reasons: [{ retailers: ['0002'] }],
  });
});

test.each([
  [{ scenarioId: 'nothing' }, 'NOT_FOUND', ['scenarioId']],
  [{ revision: 9 }, 'NOT_FOUND', ['revision']],
  [{ warmStartRunId: 'nothing' }, 'NOT_FOUND', ['warmStartRunId']],
  [{ options: { relativeGap: -1 } }, 'INVALID', ['options', 'relativeGap']],
  [{ scenarioId: '\0' }, 'INVALID', []],
])('startRun refuses %j', async (input, code, path) => {
  const scenarioId = await server.importScenario(smallDocument());
  const { startRun } = await server.graphql(
    'mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } errors { code path } } }',
    { input: { scenarioId, ...input } },
  );
  expect(startRun).toEqual({ run: null, errors: [{ code, path }] });
});

test('a subscription to an unknown run is an error', async () => {
  await expect(server.finish('nothing')).rejects.toThrow(/There is no run/);
});

test('deleting a scenario while it is being solved ends its subscriptions, and frees the worker', async () => {
  const id = await server.importScenario(hardDocument());
  const runId = await server.startRun(id, ENDLESS);
  const events = [];
  for await (const event of server.runEvents(runId)) {
    events.push(event);
    if (event.status === 'RUNNING')
      await server.graphql(`mutation { deleteScenario(id: "${id}") { deletedId } }`);
  }
  expectOrderly(events);
  expect(events.at(-1)).toMatchObject({ kind: 'STATUS', status: 'CANCELLED' });
  expect(await solved(await server.importScenario(smallDocument()), 'outcome')).toEqual({
    outcome: 'OPTIMAL',
  });
  expect([await server.run(runId, 'id'), await server.db.runEvent.count({ where: { runId } })]).toEqual([
    null,
    0,
  ]);
  expect(server.process.stderr).not.toMatch(/"level":[456]0/);
});
