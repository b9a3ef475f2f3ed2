import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../bench/generate/random.js';
import { HEURISTIC, Pricer } from '../../../src/solver/subproblem/pricer.js';
import { costTable, membersOf } from '../enumerate.js';
import { tinyCases, tinyStates } from '../tiny-cases.js';

const cases = tinyCases(330);
const valueOf = ({ items, cost }, multipliers) => items.reduce((sum, item) => sum - multipliers[item], cost);

/** Each DC of each tiny case at random multipliers, with the value of every set that it may serve. */
const subproblems = tinyStates(cases).flatMap(({ seed, model, best, problem, rules, monitor }) => {
  const random = seededRandom(seed, 'multipliers');
  const { soleDc } = rules;
  return costTable(model).flatMap((costs, dc) =>
    [1, 2, 5].map((generosity) => {
      const lanes = rules.lanes[dc];
      const multipliers = Float64Array.from(
        soleDc,
        () => random.between(-0.1, 2) * ((generosity * best.cost) / soleDc.length),
      );
      const sets = costs
        .map((cost, mask) => ({ cost: cost - costs[0], items: membersOf(mask) }))
        .filter(({ items }) => items.every((item) => lanes.includes(item)))
        .filter(({ items }) => soleDc.every((sole, item) => sole !== dc || items.includes(item)))
        .map((set) => ({ items: set.items, value: valueOf(set, multipliers) }));
      const least = Math.min(...sets.map(({ value }) => value));
      const rounding = 1e-9 * best.cost;
      const request = {
        dc,
        lanes,
        soleDc,
        multipliers,
        prices: null,
        guesses: [null],
        cutoffs: [4 * best.cost],
        tolerance: rounding,
      };
      return { seed, pricer: new Pricer(problem, monitor), request, sets, least, rounding };
    }),
  );
});

describe("a DC's subproblem", () => {
  it('gets a weaker bound, but a true one, with no effort', () => {
    const shortfalls = subproblems.map(
      ({ pricer, request, least, rounding }) =>
        (least - pricer.price({ ...request, effort: 0 }).bound) / rounding,
    );
    expect(shortfalls.reduce((a, b) => Math.min(a, b))).toBeGreaterThan(-0.1);
    expect(shortfalls.reduce((a, b) => Math.max(a, b))).toBeGreaterThan(1000);
  });

  it('is solved exactly, given the effort', () => {
    for (const { seed, pricer, request, least, rounding } of subproblems) {
      const { bound, columns } = pricer.price({ ...request, effort: 1e6 });
      expect(Math.abs(valueOf(columns[0], request.multipliers) - least), `seed ${seed}`).toBeLessThan(
        20 * rounding,
      );
      expect(Math.abs(bound - least), `seed ${seed}`).toBeLessThan(20 * rounding);
    }
  });

  it('is mostly solved by the heuristic, which never claims a better set than there is', () => {
    const errors = subproblems.map(({ pricer, request, least, rounding }) => {
      const { bound, columns } = pricer.price({ ...request, effort: HEURISTIC });
      expect(bound).toBeLessThan(least + rounding);
      return (
        (Math.min(0, columns[0] ? valueOf(columns[0], request.multipliers) : 0) - Math.min(0, least)) /
        rounding
      );
    });
    expect(errors.reduce((a, b) => Math.min(a, b))).toBeGreaterThan(-20);
    expect(errors.filter((error) => error < 20).length / errors.length).toBeGreaterThan(0.7);
  });

  it('never overstates what serving an item adds', () => {
    for (const { seed, pricer, request, sets, rounding } of subproblems) {
      const costs = new Float64Array(request.soleDc.length);
      const { bound } = pricer.price({ ...request, effort: 1e6 });
      pricer.entryCosts(request, bound, costs);
      for (const item of request.lanes.filter((item) => request.soleDc[item] < 0)) {
        const withItem = Math.min(
          ...sets.filter(({ items }) => items.includes(item)).map(({ value }) => value),
        );
        expect(bound + costs[item], `seed ${seed}`).toBeLessThanOrEqual(withItem + rounding);
      }
    }
  });
});

it('is tried on priced cases where a further retailer, whatever its lane costs, makes a DC cheaper', () => {
  const lowers = ({ model }) =>
    costTable(model).some((costs) =>
      costs.some((cost, mask) =>
        membersOf(mask).some((n) => cost < costs[mask ^ (1 << n)] && costs[mask ^ (1 << n)] < Infinity),
      ),
    );
  const isIndependent = ({ model }) =>
    model.demand.every(({ covariance }) => covariance.uniform >= 0 && covariance.block.length === 0);
  expect(cases.filter((tiny) => tiny.priced && isIndependent(tiny) && lowers(tiny)).length).toBeGreaterThan(
    2,
  );
});
