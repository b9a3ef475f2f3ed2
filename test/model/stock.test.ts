import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mostDemand, roomPrice, stockCost, stockCostAt } from '../../src/model/stock.js';

const figure = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => least * (most / least) ** (n / 1000));
const product = fc.record({
  orderWeight: figure(1, 1e6),
  holding: figure(0.01, 100),
  safetyFactor: figure(0.5, 3),
  leadTime: figure(0.1, 10),
  demand: figure(0.1, 1000),
  spread: figure(0.1, 100),
});

/** The least value of a convex function, by ternary search. */
function minimum(f, low, high) {
  for (let step = 0; step < 120; step++) {
    const [a, b] = [low + (high - low) / 3, high - (high - low) / 3];
    if (f(a) < f(b)) high = b;
    else low = a;
  }
  return f((low + high) / 2);
}

/** The cost as the model states it, minimised over both order quantities with no multiplier. */
function searchedCost([first, second], room) {
  const cost = (p, q) => (p.orderWeight * p.demand) / q + p.holding * (q / 2 + p.safetyFactor * p.spread);
  const best = (p, most) => cost(p, Math.min(most, Math.sqrt((2 * p.orderWeight * p.demand) / p.holding)));
  return minimum((share) => best(first, share * room) + best(second, (1 - share) * room), 0, 1);
}

test('the cost is that of the best orders that fit, the price is its slope, and any other price gives a bound', () => {
  let tight = 0;
  fc.assert(
    fc.property(
      fc.tuple(product, product),
      figure(0.01, 1e6),
      figure(0.01, 100),
      (terms, room, otherPrice) => {
        const capacity = terms.reduce(
          (sum, p) => sum + p.leadTime * p.demand + p.safetyFactor * p.spread,
          room,
        );
        const load = ['demand', 'spread'].map((name) => Float64Array.from(terms, (p) => p[name]));
        const expected = searchedCost(terms, room);
        const price = roomPrice(terms, capacity, ...load);
        expect(stockCost(terms, capacity, ...load) / expected).toBeCloseTo(1, 8);
        expect(stockCostAt(terms, capacity, ...load, price) / expected).toBeCloseTo(1, 8);
        expect(stockCostAt(terms, capacity, ...load, otherPrice)).toBeLessThanOrEqual(expected * (1 + 1e-9));
        const slope =
          (searchedCost(terms, room * 0.9999) - searchedCost(terms, room * 1.0001)) / (0.0002 * room);
        expect(Math.abs(price - slope)).toBeLessThan(1e-4 * (slope + expected / room));
        if (price > 0) tight++;
      },
    ),
    { seed: 4, numRuns: 200 },
  );
  expect(tight).toBeGreaterThan(50);
});

test('each unit of daily demand takes at least L + z·σ of room', () => {
  expect(mostDemand({ leadTime: 4, safetyFactor: 2, leadTimeVariance: 0.25 }, 1000)).toBeCloseTo(200, 5);
  expect(mostDemand({ leadTime: 0, safetyFactor: 2, leadTimeVariance: 0 }, 0)).toBe(Infinity);
});
