import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { simulate } from '../../src/analysis/simulate.js';
import { checkScenario } from '../../src/scenario/check.js';
import { solveScenario } from '../../src/solve.js';
import { problemsOf } from '../scenario/fixtures.js';
import { tinyScenario } from '../solver/tiny-scenario.js';
import { expectNear, simulated } from './simulation/one-dc.js';

test.each([4, 0])(
  'with nothing random and a lead time of %d days, stock is half an order and never runs out',
  (leadTimeDays) => {
    const result = simulated({ product: { leadTimeDays }, dc: { capacity: 100 * leadTimeDays + 500 } });
    expect(result.cycleServiceLevel).toEqual({ mean: 1, low: 1, high: 1, model: 1 });
    expect(result.fillRate.mean).toBeCloseTo(1, 9);
    expect(result.meanStock.mean).toBeCloseTo(250, 6);
    expect([result.timeOverCapacity.mean, result.expiredUnits.mean]).toEqual([0, 0]);
  },
);

test('with normal demand, service and stock are what the formulas give', () => {
  const result = simulated({ product: { safetyFactor: 1 }, stdDevs: [5] });
  const shortfall = 10 * 0.083315;
  expect(result.cycleServiceLevel.model).toBeCloseTo(0.841345, 6);
  expect(result.fillRate.model).toBeCloseTo(1 - shortfall / 500, 6);
  expectNear(result.cycleServiceLevel, 0.841345);
  expectNear(result.fillRate, 1 - shortfall / 500);
  expectNear(result.meanStock, 260);
});

test('with an exponential lead time, a cycle is served with the chance 1 − e^(−1 − z)', () => {
  const result = simulated({ product: { leadTimeDays: 0.5, leadTimeStdDev: 0.5, safetyFactor: 1 } });
  expectNear(result.cycleServiceLevel, 1 - Math.exp(-2));
  expectNear(result.fillRate, 1 - (50 * Math.exp(-2)) / 500);
  expectNear(result.leadTimeDays, 0.5);
});

test('a lead time of two hours still sees demand vary', () => {
  expectNear(
    simulated({ product: { safetyFactor: 1, leadTimeDays: 1 / 12 }, stdDevs: [3] }).cycleServiceLevel,
    0.841345,
  );
});

test('orders wait for those ahead of them', () => {
  const { leadTimeDays } = simulated({ product: { orderCost: 1, leadTimeStdDev: 2 } });
  expect(leadTimeDays.low).toBeGreaterThan(4.3);
});

test('singular correlations count in full', () => {
  const withUniform = (uniform) => simulated({ stdDevs: [4, 4], correlations: [{ product: 'p', uniform }] });
  expect(withUniform(1)).toEqual(simulated({ stdDevs: [8] }));
  expect(withUniform(-1)).toEqual(simulated({ stdDevs: [0] }));
});

test('an order that lasts five days, with three left to live, loses two fifths', () => {
  const lanes = [{ dc: 'D', retailer: 'R0', transitDays: 1.5 }];
  const result = simulated({
    product: { leadTimeDays: 0, shelfLifeDays: 5 },
    dc: { inboundTransitDays: 0.5 },
    lanes,
  });
  expectNear(result.expiredUnits, (365 / 3) * 200);
  expectNear(result.meanStock, 350);
});

test('negative draws do not raise the mean demand', () => {
  const product = { leadTimeDays: 0, shelfLifeDays: 1, orderCost: 2500 };
  const { expiredUnits, fillRate } = simulated({ product, stdDevs: [200] });
  expect(Math.abs(5000 - expiredUnits.mean / 365 - 100)).toBeLessThan(6);
  expect(fillRate.mean).toBeCloseTo(1, 9);
});

test('a full DC that orders all the time is over capacity about as often as it is out of stock', () => {
  const result = simulated({
    product: { orderCost: 0, safetyFactor: 0, leadTimeDays: 100 },
    dc: { capacity: 10_000 },
    stdDevs: [20],
    options: { days: 1000 },
  });
  expect(result.timeOverCapacity.mean).toBeCloseTo(0.5, 1);
  expect(result.timeOverCapacity.mean + result.fillRate.mean).toBeCloseTo(1, 1);
});

test.each([
  { leadTimeDays: 0, shelfLifeDays: 0 },
  { leadTimeDays: 0, shelfLifeDays: 0, orderCost: 0 },
  { leadTimeDays: 0, leadTimeStdDev: 1 },
  { leadTimeDays: 1e-9, leadTimeStdDev: 10 },
  { leadTimeDays: 2, leadTimeStdDev: 2, shelfLifeDays: 2 },
  { leadTimeDays: 2, shelfLifeDays: 2.000001, replacementCost: 1 },
  { safetyFactor: 1e20, orderCost: 0 },
  { leadTimeDays: 1e25, orderCost: 1e9 },
])('ends, with no NaN, on %j', (product) => {
  for (const freshness of ['ALLOWANCE', 'PRICED']) {
    const result = simulated({ product, settings: { freshness }, stdDevs: [50], options: { days: 5 } });
    const text = JSON.stringify(result, (_, value) => (typeof value === 'number' ? String(value) : value));
    expect(text).not.toMatch(/NaN|Infinity|∞/);
  }
});

test.each(['cities-18', 'pooling-150'])(
  'the best plan of the example %s serves most demand at once',
  async (name) => {
    const scenario = checkScenario(JSON.parse(readFileSync(`examples/${name}.json`, 'utf8')));
    const { plan } = await solveScenario(scenario, { relativeGap: 0.01 });
    const policies = simulate(scenario, plan, { days: 100 }).dcs.flatMap((dc) => dc.policies);
    expect(policies).toHaveLength(plan.openDcs.flatMap((dc) => dc.policies).length);
    for (const { fillRate } of policies) expect(fillRate.mean).toBeGreaterThan(0.8);
  },
);

test('any mix of features gives figures inside their intervals', async () => {
  let estimates = 0;
  for (let seed = 0; seed < 30; seed++) {
    const scenario = tinyScenario(seed, { mostDemands: 4, mostDcs: 2 });
    const { plan } = await solveScenario(scenario);
    const policies = plan
      ? simulate(scenario, plan, { seed, days: 20 }).dcs.flatMap((dc) => dc.policies)
      : [];
    for (const { mean, low, high, model } of policies.flatMap((policy) =>
      Object.values(policy).filter((figure) => figure?.model !== undefined),
    )) {
      expect(Number.isFinite(model), `seed ${seed}`).toBe(true);
      expect(
        mean === null || (0 <= low && low <= mean && mean <= high && high < Infinity),
        `seed ${seed}`,
      ).toBe(true);
      estimates++;
    }
  }
  expect(estimates).toBeGreaterThan(100);
});

test('the seed decides the result', () => {
  const withSeed = (seed) => simulated({ stdDevs: [30], options: { seed, days: 50 } });
  expect(withSeed(5)).toEqual(withSeed(5));
  expect(withSeed(5)).not.toEqual(withSeed(6));
  expect(Object.keys(problemsOf(() => simulated({ options: { seed: -1, days: 0 } })))).toEqual([
    'seed',
    'days',
  ]);
});
