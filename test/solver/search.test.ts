import { describe, expect, it, vi } from 'vitest';
import { generateScenario } from '../../bench/generate/generate-scenario.js';
import { evaluate } from '../../src/model/evaluate.js';
import { buildModel } from '../../src/model/model.js';
import { checkScenario } from '../../src/scenario/check.js';
import { loadHighs } from '../../src/solver/lp/highs.js';
import { LinearProgram } from '../../src/solver/lp/linear-program.js';
import { search } from '../../src/solver/search.js';
import { METHODS } from '../../src/solver/types.js';
import { tinyCases } from './tiny-cases.js';

const modelOf = (document) => buildModel(checkScenario(document));
const tightDocument = generateScenario({ retailers: 14, dcs: 8, products: 2, capacity: 'tight', seed: 1 });
const tight = modelOf(tightDocument);
const optimum = await search(tight, { relativeGap: 0 });
const networkOf = ({ assignments }) =>
  assignments.map(({ product, retailer, dc }) => [product, retailer, dc]);

function expectSound({ plan, progress }) {
  expect(evaluate(tight, plan).violations).toEqual([]);
  expect(progress.incumbent).toBe(plan.costs.total);
  expect(progress.bound ?? 0).toBeLessThanOrEqual(optimum.plan.costs.total);
}

describe.each(METHODS)('a search as %s', (method) => {
  it('keeps its plan and a true bound at the node limit', async () => {
    const result = await search(tight, { method, relativeGap: 0, nodeLimit: 1 });
    expect(result).toMatchObject({ outcome: 'FEASIBLE', stoppedBy: 'NODE_LIMIT', progress: { nodes: 1 } });
    expect(result.progress.bound).toBeGreaterThan(0.8 * optimum.plan.costs.total);
    expectSound(result);
  });

  it('keeps them wherever it is cancelled', async () => {
    const options = { method, relativeGap: 0, nodeLimit: 3 };
    const never = vi.fn(() => false);
    await search(tight, options, { shouldStop: never });
    for (const share of [0.3, 0.6, 0.9]) {
      let polls = 0;
      const result = await search(tight, options, {
        shouldStop: () => ++polls >= share * never.mock.calls.length,
      });
      expect(result).toMatchObject({ outcome: 'FEASIBLE', stoppedBy: 'CANCELLED' });
      expectSound(result);
    }
  });

  it('reports finite figures, with bounds that never fall and incumbents that never rise', async () => {
    // A clock that leaps makes an event due at nearly every chance.
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
    const events = [];
    const result = await search(tight, { method, nodeLimit: 10 }, { onEvent: (event) => events.push(event) });
    clock.mockRestore();

    const reports = [...events, result].map(({ progress }) => progress);
    expect(JSON.parse(JSON.stringify(reports))).toEqual(reports);
    const known = (field) => reports.map((progress) => progress[field]).filter((value) => value !== null);
    expect(new Set(known('bound')).size).toBeGreaterThan(3);
    expect(known('bound')).toEqual(known('bound').sort((a, b) => a - b));
    expect(known('incumbent')).toEqual(known('incumbent').sort((a, b) => b - a));
    expect(events.findLast(({ kind }) => kind === 'INCUMBENT').plan).toBe(result.plan);
  });

  it('gives the same result each time', async () => {
    const [first, second] = [
      await search(tight, { method, nodeLimit: 10 }),
      await search(tight, { method, nodeLimit: 10 }),
    ];
    expect(second.plan).toEqual(first.plan);
    expect({ ...second.progress, seconds: 0 }).toEqual({ ...first.progress, seconds: 0 });
  });
});

it('says that it knows nothing where the time is up before the first plan', async () => {
  expect(await search(tight, { timeLimitSeconds: 1e-9 })).toMatchObject({
    outcome: 'UNKNOWN',
    stoppedBy: 'TIME_LIMIT',
    plan: null,
  });
});

it('has a warm start as its first incumbent', async () => {
  const events = [];
  await search(tight, { warmStart: optimum.plan, nodeLimit: 0 }, { onEvent: (event) => events.push(event) });
  expect(events.find(({ kind }) => kind === 'INCUMBENT').plan.costs).toEqual(optimum.plan.costs);
});

it.each([
  ['cents and grams', 100, 1e6],
  ['millions and tonnes', 1e-6, 1e-3],
  ['millions and grams', 1e-6, 1e6],
])('gives the same plan in %s', async (_, money, mass) => {
  const perUnit = money / mass;
  const factors = {
    ...Object.fromEntries(['fixedCost', 'orderCost', 'shipmentCost'].map((field) => [field, money])),
    ...Object.fromEntries(['mean', 'stdDev', 'capacity'].map((field) => [field, mass])),
    holdingCost: perUnit,
    costPerUnitDistance: perUnit,
    inboundUnitCost: perUnit,
    replacementCost: perUnit,
    disposalCost: perUnit,
  };
  const converted = JSON.parse(JSON.stringify(tightDocument), (field, value) =>
    field in factors ? value * factors[field] : value,
  );
  for (const method of METHODS) {
    const { plan } = await search(modelOf(converted), { method, relativeGap: 1e-7 });
    expect(networkOf(plan)).toEqual(networkOf(optimum.plan));
    expect(plan.costs.total / money / optimum.plan.costs.total).toBeCloseTo(1, 9);
  }
});

it('stays exact when every LP fails', async () => {
  const solve = vi.spyOn(LinearProgram.prototype, 'solve').mockReturnValue(false);
  const small = tinyCases(60).filter(
    ({ model, priced, best }) => best && !priced && model.scenario.retailers.length <= 4,
  );
  for (const { model, best } of small) {
    const { progress } = await search(model, { method: 'CONIC', relativeGap: 0 });
    expect(progress.incumbent).toBeCloseTo(best.cost, 4);
    expect(progress.bound).toBeLessThanOrEqual(best.cost * (1 + 1e-12));
  }
  expect(solve).toHaveBeenCalled();
  solve.mockRestore();
});

it("frees HiGHS's memory, however the search ends", async () => {
  const created = vi.spyOn(await loadHighs(), 'createModel');
  await search(tight, { method: 'CONIC', relativeGap: 0.2 });
  await search(tight, { method: 'CONIC', nodeLimit: 0 });
  expect(created.mock.results.map(({ value }) => value.disposed)).toEqual([true, true]);
  created.mockRestore();
});

it.each([
  [0, 2],
  [3, 3],
])('opens no DC for nothing, even a free one, where minOpenDcs is %i', async (minOpenDcs, count) => {
  const { plan } = await search(
    modelOf({
      settings: { minOpenDcs },
      products: [{ code: 'milk' }],
      dcs: [{ code: 'A' }, { code: 'B' }, { code: 'C', status: 'OPEN' }, { code: 'D' }],
      retailers: [{ code: '1' }],
      demand: [{ retailer: '1', product: 'milk', mean: 1 }],
      lanes: [{ dc: 'B', retailer: '1', status: 'FORCED' }],
    }),
  );
  expect(plan.openDcs).toHaveLength(count);
});

it('refutes DCs that are just short of throughput without a search', async () => {
  const document = generateScenario({ retailers: 60, dcs: 8, products: 2, seed: 1 });
  const daily = document.demand.reduce((sum, { mean }) => sum + mean, 0);
  const dcs = document.dcs.map((dc) => ({ ...dc, throughput: daily / 4.01 }));
  const result = await search(modelOf({ ...document, dcs, settings: { maxOpenDcs: 4 } }), { nodeLimit: 0 });
  expect(result.outcome).toBe('INFEASIBLE');
});
