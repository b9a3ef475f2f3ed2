import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DcStock } from '../../src/model/stock/dc-stock.js';
import { ProductStock } from '../../src/model/stock/product-stock.js';
import { mostDemand } from '../../src/model/stock/room.js';
import { StockBound } from '../../src/model/stock/stock-bound.js';
import { normalExcess } from '../../src/scenario/math/normal.js';

const figure = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => least * (most / least) ** (n / 1000));
const orZero = (figures) => fc.oneof({ arbitrary: figures, weight: 4 }, fc.constant(0));
const pool = fc.record({
  demand: figure(0.1, 1000),
  variance: orZero(figure(1e-8, 1e4)),
  transit: figure(0.01, 1),
});
const terms = fc
  .record({
    orderWeight: figure(1, 1e6),
    holding: figure(0.01, 100),
    safetyFactor: figure(0.5, 3),
    leadTime: figure(0.1, 10),
    leadTimeVariance: orZero(figure(0.01, 1)),
    decay: orZero(figure(0.1, 10)),
    expiryWeight: orZero(figure(10, 1e4)),
    days: figure(2.1, 30),
    unitSpace: figure(0.01, 2),
  })
  .map((each) => ({ ...each, room: 0, usableDays: each.leadTime + each.days }));
const product = fc.tuple(terms, pool).map(([each, held]) => ({ ...each, ...held }));

/** The least value of a convex function, by ternary search. */
function minimum(f, low, high) {
  for (let step = 0; step < 70; step++) {
    const [a, b] = [low + (high - low) / 3, high - (high - low) / 3];
    if (f(a) < f(b)) high = b;
    else low = a;
  }
  return f((low + high) / 2);
}

const safetyStockOf = (p) =>
  p.safetyFactor * Math.sqrt(p.leadTime * p.variance + p.leadTimeVariance * p.demand ** 2);
const standingOf = (p) => p.unitSpace * (p.leadTime * p.demand + safetyStockOf(p));

/** As docs/model.md states it, with no multiplier. */
function costOf(p, q) {
  const m = p.usableDays - p.transit;
  const s = Math.sqrt(p.variance * m);
  const left = p.leadTime * p.demand + safetyStockOf(p) + q - p.demand * m;
  const expired = (s > 0 ? s * normalExcess(left / s) : Math.max(0, left)) / (m - p.leadTime);
  return (
    (p.orderWeight * p.demand) / q +
    (p.holding + p.decay) * (q / 2 + safetyStockOf(p)) +
    p.expiryWeight * expired
  );
}

const economicOrder = (p) => Math.sqrt((2 * p.orderWeight * p.demand) / p.holding);

function searchedCost([first, second], room) {
  const best = (p, space) => minimum((q) => costOf(p, q), 0, Math.min(space / p.unitSpace, economicOrder(p)));
  return minimum((share) => best(first, share * room) + best(second, (1 - share) * room), 0, 1);
}

function stocked(products, room) {
  const stock = new DcStock(
    products,
    Float64Array.of(standingOf(products[0]) + standingOf(products[1]) + room, Infinity),
  );
  products.forEach((p, l) => stock.update(l, p.demand, p.variance, p.transit));
  stock.optimise();
  return stock;
}

test('the cost is that of the best orders that fit, and any other price gives a bound', () => {
  let tight = 0;
  fc.assert(
    fc.property(fc.tuple(product, product), figure(0.01, 1e5), figure(0.01, 100), (products, room, price) => {
      const stock = stocked(products, room);
      const expected = searchedCost(products, room);
      expect(stock.cost / expected).toBeCloseTo(1, 6);
      if (stock.prices[0] > 0) tight++;
      const prices = Float64Array.of(price, 0);
      const relaxed = stock.sizeAt(0, prices) + stock.sizeAt(1, prices) - price * stock.capacities[0];
      expect(relaxed).toBeLessThanOrEqual(expected * (1 + 1e-9));
    }),
    { seed: 4, numRuns: 200 },
  );
  expect(tight).toBeGreaterThan(50);
});

test('an order is the best for any variance, however small, and whatever was sized before it', () => {
  const stock = new ProductStock();
  fc.assert(
    fc.property(product, (p) => {
      stock.hold(p.demand, p.variance, p.transit);
      stock.size(p, 0);
      expect(stock.cost / minimum((q) => costOf(p, q), 0, economicOrder(p))).toBeCloseTo(1, 6);
    }),
    { seed: 7, numRuns: 3000 },
  );
});

test('a trial prices a small change as finding the orders again does', () => {
  fc.assert(
    fc.property(fc.tuple(product, product), figure(10, 1e5), (products, room) => {
      const stock = stocked(products, room);
      const before = stock.cost;
      const change = [
        products[0].demand * (1 - 1e-5),
        products[0].variance * (1 - 1e-5),
        products[0].transit,
      ];
      stock.startTrial();
      stock.tryProduct(0, ...change, true);
      const estimate = stock.trialChange();
      stock.update(0, ...change);
      stock.optimise();
      expect(Math.abs(before + estimate - stock.cost)).toBeLessThan(1e-7 * before);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test('the bound is exact where it was fitted, and true for any other demand, price and longer lane', () => {
  const valueAt = (bound, { demand, variance }, price) =>
    bound.rootCost(price) * Math.sqrt(demand) +
    (bound.costPerDeviation + price * bound.spacePerDeviation) * Math.sqrt(variance) +
    (bound.costPerDemand + price * bound.spacePerDemand) * demand;
  const truth = (p, price) =>
    minimum((q) => costOf(p, q) + price * p.unitSpace * q, 0, economicOrder(p)) + price * standingOf(p);
  fc.assert(
    fc.property(product, pool, figure(0.01, 100), figure(0.01, 100), (p, other, price, otherPrice) => {
      const stock = new ProductStock();
      stock.hold(p.demand, p.variance, p.transit);
      stock.size(p, price);
      const bound = new StockBound(p);
      bound.fit(p, stock);
      expect(valueAt(bound, p, price) / truth(p, price)).toBeCloseTo(1, 6);
      const elsewhere = { ...p, ...other, transit: p.transit + other.transit };
      expect(valueAt(bound, elsewhere, otherPrice)).toBeLessThanOrEqual(
        truth(elsewhere, otherPrice) * (1 + 1e-9),
      );
    }),
    { seed: 6, numRuns: 300 },
  );
});

test('each unit of daily demand takes at least b·(L + z·σ) of its room, and b of the throughput', () => {
  const bulky = { leadTime: 4, safetyFactor: 2, leadTimeVariance: 0.25, unitSpace: 2, room: 1 };
  expect(mostDemand(bulky, Float64Array.of(1, 1000, Infinity))).toBeCloseTo(100, 5);
  expect(mostDemand(bulky, Float64Array.of(1, 1000, 60))).toBeCloseTo(30, 5);
  expect(mostDemand({ ...bulky, leadTime: 0, leadTimeVariance: 0 }, Float64Array.of(0, 0, Infinity))).toBe(
    Infinity,
  );
});
