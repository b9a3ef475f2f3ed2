import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { solve } from '../../../src/index.js';
import { documentWithToday, lane } from '../../analysis/today.js';
import { close } from '../../support/close.js';
import { ENDLESS, hardDocument } from '../../support/scenarios.js';
import { useServer } from '../../support/server.js';
import { changeInput, mutate, solved } from '../../support/what-if.js';

const server = useServer();
const download = (path) => fetch(`${server.url}/files/${path}`);
const tableOf = async (path) => parse(await (await download(path)).text(), { columns: true, cast: true });

const BASELINE = `baseline { costs { total change } brokenRules { code } warnings { code } saving oneOffCost paybackPeriods
  openedDcs closedDcs keptDcs currency moves { nodes { product retailer from to dailyDemand } } }`;

test("a run has the library's baseline, and so have its files", async () => {
  const document = documentWithToday({ retailers: [{ code: 'x', currentDc: 'old' }, { code: 'y' }] });
  const id = await solved(server, await server.importScenario(document));
  const { baseline: expected } = await solve(document);
  const { baseline } = await server.run(id, BASELINE);
  expect(expected).toMatchObject({ ...baseline, moves: baseline.moves.nodes });
  expect(baseline).toMatchObject(close({ saving: 8000, warnings: [{ code: 'PARTIAL_BASELINE' }] }));

  expect((await (await download(`runs/${id}/plan.json`)).json()).baseline).toEqual(expected);
  expect(await tableOf(`runs/${id}/plan.csv?table=moves`)).toEqual(expected.moves);
  const summary = await tableOf(`runs/${id}/plan.csv?table=summary`);
  expect(Object.fromEntries(summary.map(({ figure, value }) => [figure, value]))).toMatchObject(
    close({ baselineTotal: 12_000, saving: 8000, oneOffCost: 4000, paybackPeriods: 0.5, currency: 'EUR' }),
  );
});

test('an infeasible run says what today costs', async () => {
  const dcs = ['old', 'new'].map((code) => ({ code, capacity: 1 }));
  const id = await solved(server, await server.importScenario(documentWithToday({ dcs })));
  expect((await server.run(id, BASELINE)).baseline).toMatchObject({
    costs: { total: 9000 },
    brokenRules: [{ code: 'CAPACITY' }],
    saving: null,
    closedDcs: [],
    moves: { nodes: [] },
  });
});

test('a cancelled run sets its best plan against today', async () => {
  const document = hardDocument();
  const retailers = document.retailers.map((row) => ({ ...row, currentDc: document.dcs[0].code }));
  const id = await server.startRun(await server.importScenario({ ...document, retailers }), ENDLESS);
  await expect.poll(async () => (await server.run(id, 'costs { total }')).costs).not.toBeNull();
  await server.graphql('mutation ($id: ID!) { cancelRun(id: $id) { errors { code } } }', { id });
  const { status, costs, baseline } = await server.run(
    id,
    'status costs { total } baseline { saving costs { total } }',
  );
  expect(status).toBe('CANCELLED');
  expect(baseline.saving).toBeCloseTo(baseline.costs.total - costs.total, 6);
});

test("a study's points save against today under their own values, and a forced DC is marked", async () => {
  const document = documentWithToday();
  document.lanes[0] = lane('old', 'x', 5, { status: 'FORCED' });
  const input = {
    scenarioId: await server.importScenario(document),
    axes: [changeInput('demand.mean', 'MULTIPLY', [2, 3])],
  };
  const { id } = (await mutate(server, 'startStudy', input, 'study { id }')).study;
  const query = `query ($id: ID!) { study(id: $id) {
    status currency points { saving oneOffCost paybackPeriods } dcFrequencies { dc share forced } } }`;
  await expect.poll(async () => (await server.graphql(query, { id })).study.status).toBe('COMPLETED');
  // Moving y saves 3,000 for each 1,000 units, and the new DC costs 2,000.
  const points = [4000, 7000].map((saving) => ({ saving, oneOffCost: 3000, paybackPeriods: 3000 / saving }));
  expect((await server.graphql(query, { id })).study).toMatchObject(
    close({
      currency: 'EUR',
      points,
      dcFrequencies: [
        { dc: 'new', share: 1, forced: false },
        { dc: 'old', share: 1, forced: true },
      ],
    }),
  );
  expect(await tableOf(`studies/${id}.csv`)).toMatchObject(close(points));
});

test('a costed plan shows its rooms, plants, expiry and unserved demand', async () => {
  const here = { latitude: 0, longitude: 0 };
  const scenarioId = await server.importScenario(
    documentWithToday({
      settings: { freshness: 'PRICED', spaceUnit: 'pallets' },
      products: [
        { code: 'milk', zone: 'cold', unitSpace: 0.5, leadTimeDays: 2, shelfLifeDays: 9, unservedCost: 2 },
      ],
      dcs: [
        { code: 'old', throughput: 8, handlingCost: 1, ...here },
        { code: 'new', ...here },
      ],
      zones: [{ dc: 'old', zone: 'cold', capacity: 40 }],
      plants: [{ code: 'P', name: 'Dairy', ...here }],
      sources: [{ plant: 'P', product: 'milk' }],
    }),
  );
  const { costPlan } = await server.graphql(
    `query ($scenarioId: ID!) { costPlan(input: { scenarioId: $scenarioId, assignments: [{ retailer: "x", dc: "old" }] }) {
      violations { code }
      plan { spaceUnit costs { handling unserved } unserved { product { code } retailer { code } }
        openDcs { throughput throughputUsed rooms { zone capacityUsed utilization }
          policies { plant { name } shipByDays expiredUnits } } } } }`,
    { scenarioId },
  );
  expect(costPlan).toEqual({
    violations: [],
    plan: {
      spaceUnit: 'pallets',
      costs: { handling: 365 * 5, unserved: 365 * 20 },
      unserved: [{ product: { code: 'milk' }, retailer: { code: 'y' } }],
      openDcs: [
        {
          throughput: 8,
          throughputUsed: 5,
          rooms: [
            { zone: null, capacityUsed: 0, utilization: null },
            { zone: 'cold', capacityUsed: 10, utilization: 0.25 },
          ],
          policies: [{ plant: { name: 'Dairy' }, shipByDays: 8, expiredUnits: 0 }],
        },
      ],
    },
  });
});
