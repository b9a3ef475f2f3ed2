import { expect, test } from 'vitest';
import { comparePlans } from '../../src/analysis/compare.js';
import { costPlan } from '../../src/analysis/cost-plan.js';
import { problemsOf, smallScenario } from '../scenario/fixtures.js';

const from = (...dcs) => ({ assignments: dcs.map((dc, index) => ({ retailer: `000${index + 1}`, dc })) });

test('a given plan is costed with every rule that it breaks', () => {
  const scenario = smallScenario({
    settings: { maxOpenDcs: 1 },
    lanes: [{ dc: 'E', retailer: '0001', status: 'FORBIDDEN' }],
  });
  const { plan, violations } = costPlan(scenario, from('E', 'W'));
  expect(plan.costs.fixed).toBe(2200);
  expect(violations.map(({ code }) => code).sort()).toEqual([
    'DC_COUNT',
    'LANE_RULED_OUT',
    'UNSERVED_DEMAND',
  ]);
});

test("an assignment for one product overrides the retailer's own", () => {
  const { assignments } = from('W', 'W', 'W');
  const { plan, violations } = costPlan(smallScenario(), {
    assignments: [...assignments, { retailer: '0003', product: 'milk', dc: 'E' }],
  });
  expect(plan.assignments.map(({ dc }) => dc)).toEqual(['W', 'W', 'E']);
  expect(violations).toEqual([]);
});

test('unknown codes are refused where they stand', () => {
  expect(
    problemsOf(() =>
      costPlan(smallScenario(), { openDcs: ['X'], assignments: [{ retailer: '1', dc: 'W' }] }),
    ),
  ).toEqual({
    'openDcs.0': 'There is no DC "X".',
    'assignments.0.retailer':
      'There is no retailer "1". "1" probably means "0001": a spreadsheet may have stripped the zeros.',
  });
});

test('a comparison gives what opened, what moved, and what that did to costs and stock', () => {
  const [before, after] = [from('W', 'W', 'W'), from('W', 'W', 'E')].map(
    (given) => costPlan(smallScenario(), given).plan,
  );
  const comparison = comparePlans(before, after);
  expect(comparison).toMatchObject({ openedDcs: ['E'], closedDcs: [], keptDcs: ['W'] });
  expect(comparison.costs[1]).toEqual({ part: 'fixed', before: 1000, after: 2200, change: 1200 });
  expect(comparison.moves).toEqual([
    {
      product: 'milk',
      retailer: '0003',
      from: 'W',
      to: 'E',
      dailyDemand: 300,
      costChange: expect.closeTo(-365 * 300 * 0.22239, 1),
    },
  ]);
  const [{ safetyStock, pipelineStock }] = comparison.products;
  expect(safetyStock.after / safetyStock.before).toBeCloseTo((Math.sqrt(500) + 30) / Math.sqrt(1400));
  expect(pipelineStock).toEqual({ before: 1200, after: 1200, change: 0 });
});
