import { expect, test } from 'vitest';
import { simulate } from '../../../src/analysis/simulate.js';
import { oneDc, simulated } from './one-dc.js';

test('with an exponential lead time, it is demand in the promised quantile of that time', () => {
  const product = { leadTimeDays: 0.5, leadTimeStdDev: 0.5, serviceLevel: 0.975 };
  const { reorderPoint, reorderPointForService, confirmation, rooms, verdict } = simulated({
    product,
    dc: { capacity: 650 },
  });
  const added = reorderPointForService - reorderPoint;
  expect(reorderPointForService / (-50 * Math.log(0.025))).toBeCloseTo(1.03, 1);
  expect(confirmation.cycleServiceLevel.mean).toBeGreaterThanOrEqual(0.975);
  expect(confirmation.costChange / (7.3 * added)).toBeCloseTo(1, 1);
  expect(rooms[0].spaceShortForService).toBeCloseTo(reorderPointForService + 500 - 650, 6);
  expect(verdict.lines.at(-1)).toMatch(/needs room for [\d.]+ more units at DC "D"/);
});

test('for goods that expire, it keeps the promise under another seed, and a lower one does not', () => {
  const { scenario, plan } = oneDc({
    settings: { freshness: 'PRICED' },
    product: { leadTimeDays: 2, leadTimeStdDev: 0.8, shelfLifeDays: 7, replacementCost: 1, orderCost: 10 },
    stdDevs: [30],
  });
  const policyWith = (seed) => simulate(scenario, plan, { seed }).dcs[0].policies[0];
  const { reorderPointForService, cycleServiceLevel, expiredUnits } = policyWith(1);
  expect(cycleServiceLevel.high).toBeLessThan(0.95);
  expect(expiredUnits.low).toBeGreaterThan(0);
  const [policy] = plan.openDcs[0].policies;
  policy.reorderPoint = reorderPointForService;
  expect(policyWith(2).cycleServiceLevel.high).toBeGreaterThan(0.95);
  policy.reorderPoint = reorderPointForService - 30;
  expect(policyWith(2).cycleServiceLevel.high).toBeLessThan(0.95);
});

test('with nothing random it is the pipeline, also where the plan holds more', () => {
  const { scenario, plan } = oneDc({});
  plan.openDcs[0].policies[0].reorderPoint = 650;
  const { reorderPointForService, confirmation } = simulate(scenario, plan, { days: 50 }).dcs[0].policies[0];
  expect(reorderPointForService).toBeGreaterThanOrEqual(400);
  expect(reorderPointForService).toBeLessThan(435);
  expect(confirmation.costChange).toBeCloseTo(7.3 * (reorderPointForService - 650), 3);
});

test('there is none where late deliveries outlast the shelf life', () => {
  const result = simulated({
    settings: { freshness: 'PRICED' },
    product: {
      leadTimeDays: 2,
      leadTimeStdDev: 2,
      serviceLevel: 0.99,
      shelfLifeDays: 6.8,
      replacementCost: 1,
    },
    options: { days: 200 },
  });
  expect(result).toMatchObject({ reorderPointForService: null, confirmation: null });
  expect(result.verdict.lines.at(-1)).toContain('The shelf life allows no reorder point');
});
