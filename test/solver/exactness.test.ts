import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/model/evaluate.js';
import { search } from '../../src/solver/search.js';
import { tinyCases, tune } from './tiny-cases.js';

const cases = tinyCases(450);

/** Every demand at the first DC, whatever the rules say, with rows that the scenario does not know. */
function badPlanFor({ scenario }) {
  const dc = scenario.dcs[0].code;
  const assignments = scenario.demand.map(({ product, retailer }) => ({ product, retailer, dc }));
  return {
    openDcs: [{ dc }, { dc: 'gone' }],
    assignments: [...assignments, { product: 'P0', retailer: 'gone', dc }],
  };
}

describe('the search against plain enumeration', () => {
  it('is tried on scenarios with and without a plan', () => {
    expect(cases.filter(({ best }) => best).length).toBeGreaterThan(200);
    expect(cases.filter(({ best }) => !best).length).toBeGreaterThan(40);
  });

  it.each([
    ['by default', () => ({})],
    ['at gap 0', () => ({ relativeGap: 0 })],
    ['at gap 0.2', () => ({ relativeGap: 0.2 })],
    ['as LAGRANGIAN', () => ({ relativeGap: 0, method: 'LAGRANGIAN' })],
    ['as CONIC', () => ({ relativeGap: 0, method: 'CONIC' })],
    ['as CONIC at gap 0.2', () => ({ relativeGap: 0.2, method: 'CONIC' })],
    ['without cover cuts', () => ({ relativeGap: 0, method: 'CONIC', coverCuts: false })],
    ['from a bad warm start', (model) => ({ relativeGap: 0, warmStart: badPlanFor(model) })],
    [
      'with priced rooms',
      () => ({ relativeGap: 0 }),
      { DECOMPOSITION: { productsToSplit: 1, itemsToSplit: 0 } },
    ],
    ['with heuristic steps', () => ({ relativeGap: 0 }), { DECOMPOSITION: { productsForHeuristicSteps: 1 } }],
  ])('agrees %s', async (_, optionsFor, tuning = {}) => {
    tune(tuning);
    for (const { seed, model, priced, best } of cases) {
      const options = optionsFor(model);
      if (priced && options.method === 'CONIC') continue;
      const { outcome, plan, progress } = await search(model, options);
      expect(outcome, `seed ${seed}`).toBe(best ? 'OPTIMAL' : 'INFEASIBLE');
      if (options.coverCuts === false) expect(progress.cuts.COVER + progress.cuts.EXTENDED_COVER).toBe(0);
      if (!best) continue;
      const checked = evaluate(model, plan);
      expect(checked.violations, `seed ${seed}`).toEqual([]);
      expect(checked.plan.costs.total).toBe(progress.incumbent);
      expect(progress.bound, `seed ${seed}`).toBeLessThanOrEqual(best.cost * (1 + 1e-12));
      expect(progress.incumbent, `seed ${seed}`).toBeGreaterThanOrEqual(best.cost * (1 - 1e-12));
      expect(progress.gap, `seed ${seed}`).toBeLessThanOrEqual(Math.max(1e-9, options.relativeGap ?? 1e-4));
    }
  });
});
