import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { costPlan } from '../../../src/analysis/cost-plan.js';
import { simulate } from '../../../src/analysis/simulate.js';
import { COST_PARTS } from '../../../src/model/plan.js';
import { checkScenario } from '../../../src/scenario/check.js';
import { solve } from '../../../src/solve.js';
import { expectNear, oneDc, simulated } from './one-dc.js';

const PRICED = { freshness: 'PRICED' };

test('with nothing random, every part costs what the model says', () => {
  const scenario = checkScenario({
    settings: { ...PRICED, horizonPeriods: 4, distancePerDay: 111.2 },
    products: [
      {
        code: 'p',
        holdingCost: 7.3,
        orderCost: 25,
        leadTimeDays: 1,
        unitSpace: 2,
        replacementCost: 1,
        decayRate: 0.01,
      },
      { code: 'q', unservedCost: 3 },
    ],
    dcs: [{ code: 'D', latitude: 0, longitude: 0, fixedCost: 900, handlingCost: 0.1, openingCost: 400 }],
    plants: [{ code: 'F', latitude: 0, longitude: 2 }],
    sources: [{ plant: 'F', product: 'p', costPerUnitDistance: 0.001 }],
    retailers: [{ code: 'R', latitude: 0, longitude: 1 }],
    demand: [
      { retailer: 'R', product: 'p', mean: 100 },
      { retailer: 'R', product: 'q', mean: 10 },
    ],
  });
  const { plan } = costPlan(scenario, { assignments: [{ retailer: 'R', product: 'p', dc: 'D' }] });
  const { costs, verdict, dcs } = simulate(scenario, plan);
  expect(dcs[0].policies[0].leadTimeDays.mean).toBeCloseTo(3, 3);
  expect([costs.handling.mean, costs.unserved.mean, costs.change.mean]).toEqual([7300, 10_950, 100]);
  for (const part of ['total', ...COST_PARTS]) {
    expect(costs[part].model, part).toBe(plan.costs[part]);
    expect(Math.abs(costs[part].mean - plan.costs[part]), part).toBeLessThan(0.002 * plan.costs[part] + 2);
  }
  expect(verdict).toMatchObject({ holds: true, failures: [] });
});

test('an unpriced plan pays for expiry and for the decay of what waits, and is told so', () => {
  // Each order of 500 lives 3 days: 200 expire, and 350 wait on average.
  const product = {
    leadTimeDays: 0,
    shelfLifeDays: 3,
    storageDays: 1,
    decayRate: 0.01,
    replacementCost: 1.5,
    disposalCost: 0.5,
  };
  const { costs, cost, verdict } = simulated({ product, settings: { currency: 'EUR' } });
  expectNear(costs.expiry, (2 * 200 * 365) / 3);
  expectNear(costs.spoilage, 2 * 365 * 0.01 * 350);
  expectNear(costs.ordering, (25 * 365) / 3);
  expect(costs.cycleStock.mean + costs.safetyStock.mean).toBeCloseTo(7.3 * 350, -1);
  expect(cost.mean / costs.total.mean).toBeCloseTo(1, 9);
  expect(cost.model / costs.total.model).toBeCloseTo(1, 9);
  expect(verdict).toMatchObject({ holds: false, failures: ['COST'] });
  expect(verdict.lines[2]).toMatch(/in expiry: 48,\d+ EUR.*"p" at DC "D".*freshness to PRICED/);
});

test('free orders cost no stock, although the simulation rounds them up', () => {
  expect(simulated({ product: { orderCost: 0 }, options: { days: 10 } }).costs.total.mean).toBeCloseTo(0, 6);
});

test("a zone's room is filled in units of space, apart from the shared one", () => {
  const { scenario, plan } = oneDc({
    product: { zone: 'cold', unitSpace: 0.1 },
    dc: { capacity: 1 },
    zones: [{ dc: 'D', zone: 'cold', capacity: 90 }],
  });
  expect(simulate(scenario, plan, { days: 50 }).dcs[0].timeOverCapacity.mean).toBe(0);
  // The position now runs from 1,025 down to 525, and 900 fit.
  plan.openDcs[0].policies[0].reorderPoint += 125;
  const { dcs, verdict } = simulate(scenario, plan, { days: 50 });
  expect(dcs[0].rooms.map(({ zone }) => zone)).toEqual([null, 'cold']);
  expect(dcs[0].rooms[0].timeOverCapacity.mean).toBe(0);
  expect(dcs[0].rooms[1].timeOverCapacity.mean).toBeCloseTo(0.25, 2);
  expect(dcs[0].timeOverCapacity).toEqual(dcs[0].rooms[1].timeOverCapacity);
  expect(verdict.failures).toContain('ROOM');
  expect(verdict.lines.join()).toContain('in zone "cold" at DC "D"');
});

test('cities-18 holds its cost only where freshness is priced', async () => {
  const document = JSON.parse(readFileSync('examples/cities-18.json', 'utf8'));
  async function played(settings) {
    const scenario = checkScenario({ ...document, settings: { ...document.settings, ...settings } });
    return simulate(scenario, (await solve(scenario)).plan, { days: 200 });
  }
  const unpriced = await played({});
  expect(unpriced.costs.total.mean / 4.12e6).toBeCloseTo(1, 1);
  expect(unpriced.verdict.failures).toEqual(['COST', 'SERVICE']);
  expect(unpriced.verdict.lines[3]).toContain('"berries" at DC "D005"');
  const { total } = (await played(PRICED)).costs;
  expect(Math.abs(total.mean / total.model - 1)).toBeLessThan(0.03);
});
