import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../bench/generate/random.js';
import { Pricer } from '../../../src/solver/subproblem/pricer.js';
import { costTable, membersOf } from '../enumerate.js';
import { tinyWorkshops } from '../tiny-cases.js';

/** Each DC of each tiny case at random multipliers, with the value of every set that it may serve. */
const subproblems = tinyWorkshops(200).flatMap(({ seed, model, best, problem, rules, monitor }) => {
  const random = seededRandom(seed, 'multipliers');
  const pricer = new Pricer(problem, monitor);
  const { soleDc } = rules;
  return costTable(model).flatMap((costs, dc) =>
    [1, 2, 5].map((generosity) => {
      const lanes = rules.lanes[dc];
      const multipliers = Float64Array.from(soleDc, () =>
        random.between(0, (2 * generosity * best.cost) / soleDc.length),
      );
      const sets = costs
        .map((cost, mask) => ({ cost, items: membersOf(mask) }))
        .filter(({ items }) => items.every((item) => lanes.includes(item)))
        .filter(({ items }) => soleDc.every((sole, item) => sole !== dc || items.includes(item)))
        .map(({ cost, items }) => ({
          items,
          value: items.reduce((sum, item) => sum - multipliers[item], cost),
        }));
      const least = Math.min(...sets.map(({ value }) => value));
      const request = { dc, lanes, soleDc, multipliers, guess: null, cutoff: 2 * best.cost + costs[0] };
      return { seed, pricer, request, sets, least, rounding: 1e-9 * best.cost };
    }),
  );
});

describe("a DC's subproblem", () => {
  it('is solved exactly, given the effort', () => {
    for (const { seed, pricer, request, least, rounding } of subproblems) {
      const { bound, column } = pricer.price({ ...request, tolerance: rounding, effort: 1e6 });
      const value = column.items.reduce((sum, item) => sum - request.multipliers[item], column.cost);
      expect(Math.abs(value - least), `seed ${seed}`).toBeLessThan(20 * rounding);
      expect(Math.abs(bound - least), `seed ${seed}`).toBeLessThan(20 * rounding);
    }
  });

  it('gets a weaker bound, but a true one, with no effort', () => {
    const shortfalls = subproblems.map(
      ({ pricer, request, least, rounding }) =>
        (least - pricer.price({ ...request, tolerance: rounding, effort: 0 }).bound) / rounding,
    );
    expect(Math.min(...shortfalls)).toBeGreaterThan(-0.1);
    expect(Math.max(...shortfalls)).toBeGreaterThan(1000);
  });

  it('never overstates what serving an item adds', () => {
    for (const { seed, pricer, request, sets, least, rounding } of subproblems) {
      const costs = new Float64Array(request.soleDc.length);
      pricer.candidates.entryCosts(request, costs);
      for (const item of request.lanes.filter((item) => request.soleDc[item] < 0)) {
        const withItem = Math.min(
          ...sets.filter(({ items }) => items.includes(item)).map(({ value }) => value),
        );
        expect(least + costs[item], `seed ${seed}`).toBeLessThanOrEqual(withItem + rounding);
      }
    }
  });
});
