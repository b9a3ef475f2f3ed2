import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../src/model/costs.js';
import { priceOfSpace, spaceOfOrders, standingSpace, Stock } from '../../src/model/policy.js';

const figure = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => least * (most / least) ** (n / 1000));
const orZero = (least, most) => fc.oneof({ arbitrary: figure(least, most), weight: 4 }, fc.constant(0));
const stock = fc
  .record({
    orderWeight: figure(1, 1e8),
    holding: figure(1e-3, 100),
    safetyFactor: orZero(0.5, 3),
    leadTime: orZero(0.1, 10),
    leadTimeVariance: orZero(0.01, 1),
    decay: orZero(0.01, 100),
    expiryWeight: orZero(1, 1e6),
    unitSpace: figure(1e-3, 10),
    sellingDays: figure(1e-3, 300),
    demand: figure(1e-2, 1e5),
    variance: orZero(1e-12, 1e6),
  })
  .map(
    ({ demand, variance, sellingDays, ...terms }) =>
      new Stock({ ...terms, usableDays: terms.leadTime + sellingDays, room: 0 }, demand, variance, 0),
  );

test('the orders fit their room, and no other use of it costs less', () => {
  const check = (stocks, share) => {
    const free = share * spaceOfOrders(stocks, 0);
    const capacity = standingSpace(stocks) + free;
    const price = priceOfSpace(stocks, capacity);
    const orders = stocks.map((each) => each.bestOrder(price));
    const taken = standingSpace(stocks) + spaceOfOrders(stocks, price);
    if (share < 1) expect(taken / capacity).toBeCloseTo(1, 12);
    else expect([price, taken < capacity]).toEqual([0, true]);

    // Each order is least in cost and rent together. With the room full or free, that proves the whole least.
    const withRent = (each, order) => each.costsWith(order).total + price * each.terms.unitSpace * order;
    const least = sum([...stocks.keys()], (l) => withRent(stocks[l], orders[l]));
    for (const factor of [0.5, 0.999, 1 - 1e-6, 1 + 1e-6, 1.001, 2]) {
      for (const [l, each] of stocks.entries())
        expect(withRent(each, orders[l]) - withRent(each, factor * orders[l])).toBeLessThan(1e-12 * least);
    }
  };
  const shares = fc.oneof(figure(1e-3, 0.99), figure(1.01, 2));
  fc.assert(fc.property(fc.array(stock, { minLength: 1, maxLength: 4 }), shares, check), {
    seed: 1,
    numRuns: 500,
  });
});
