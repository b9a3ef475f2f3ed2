import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { estimateDemand } from '../../../src/analysis/estimation/estimate.js';

const dayOf = (date) => Date.parse(date) / 86_400_000;
const MONDAY = dayOf('2024-01-01');
const sale = (day, quantity, retailer = 'A') => ({ day, retailer, product: 'milk', quantity });
const noise = (count, seed) =>
  fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), { numRuns: count, seed }).map((n) => n / 1000);

/** Noise of size 1 around a level that all the retailers share. */
function history({ retailers = 5, periods, step = 1, level = () => 100 }) {
  return Array.from({ length: retailers }, (_, i) =>
    noise(periods, i + 1).map((error, t) => sale(MONDAY + step * t, level(t) + error, `R${i}`)),
  ).flat();
}

test('weighs months by their days', () => {
  const sales = [sale(dayOf('2023-01-31'), 62), sale(dayOf('2023-02-28'), 115)];
  const [{ mean, stdDev }] = estimateDemand(sales).demand;
  expect(mean).toBe(3);
  expect(stdDev ** 2).toBeCloseTo(31 ** 2 / 31 + 31 ** 2 / 28, 9);
});

test('counts a short gap as no sales and leaves a long one out, unless told otherwise', () => {
  const sales = [0, 1, 3, 14, 15].map((day) => sale(MONDAY + day, 48));
  const meanWith = (gaps) => estimateDemand(sales, { gaps }).demand[0].mean;
  expect([meanWith(undefined), meanWith('skip'), meanWith('zero')]).toEqual([40, 48, 15]);
  expect(estimateDemand(sales).warnings.join()).toMatch(/no sales: 1 day .*2024-01-03.*missing: 10 days/);
});

test('adds days up to whole weeks on request', () => {
  const sales = Array.from({ length: 16 }, (_, day) => sale(MONDAY + day, day < 7 ? 1 : day < 14 ? 3 : 99));
  expect(estimateDemand(sales, { period: 'week' })).toMatchObject({ periodCount: 2, demand: [{ mean: 2 }] });
});

test('asks for the period of fortnightly dates', () => {
  expect(() => estimateDemand(history({ periods: 5, step: 14 }))).toThrow('"period"');
});

test('refuses one date, and a shrinkage above 1', () => {
  expect(() => estimateDemand([sale(MONDAY, 1)])).toThrow('at least 2 dates');
  expect(() => estimateDemand(history({ periods: 5 }), { shrinkage: 2 })).toThrow('from 0 to 1');
});

test('gives no negative mean where returns exceed sales', () => {
  const { demand, warnings } = estimateDemand([sale(MONDAY, 1), sale(MONDAY + 1, -5)]);
  expect(demand[0].mean).toBe(0);
  expect(warnings.join()).toContain('Returns exceed sales');
});

test("shrinks by Ledoit and Wolf's formula, written out in full", () => {
  const [retailers, periods] = [6, 10];
  const shared = noise(periods, 99);
  const sales = history({ retailers, periods, level: (t) => 100 + shared[t] });
  const z = Matrix.from1DArray(
    retailers,
    periods,
    sales.map(({ quantity }) => quantity),
  ).center('row');
  z.divColumnVector(z.standardDeviation('row', { unbiased: false }));
  const r = z.mmul(z.transpose()).div(periods);
  const misses = Array.from({ length: periods }, (_, t) => z.getColumnVector(t)).map(
    (v) => v.mmul(v.transpose()).sub(r).norm() ** 2,
  );
  const expected =
    misses.reduce((a, b) => a + b) / periods ** 2 / Matrix.sub(r, Matrix.eye(retailers)).norm() ** 2;

  const [shrunk, plain] = [undefined, 0].map((shrinkage) => estimateDemand(sales, { shrinkage }));
  expect(expected).toBeLessThan(1);
  expect(shrunk.products[0].shrinkage).toBeCloseTo(expected, 9);
  expect(shrunk.demand).toEqual(plain.demand);
  expect(shrunk.correlations[0].covariance[0][1]).toBeCloseTo(
    (1 - expected) * plain.correlations[0].covariance[0][1],
    9,
  );
});

test.each([2, 3, 6])('gives a positive definite matrix from %d periods of 30 retailers', (periods) => {
  const { covariance } = estimateDemand(history({ retailers: 30, periods })).correlations[0];
  expect(Math.min(...new EigenvalueDecomposition(covariance).realEigenvalues)).toBeGreaterThan(1e-6);
});

test.each([
  ['trend', { periods: 30, level: (t) => 100 + t / 10 }],
  ['day of the week', { periods: 56, level: (t) => (t % 7 === 5 ? 105 : 100) }],
  ['time of year', { periods: 104, step: 7, level: (t) => 100 + 2 * Math.cos((2 * Math.PI * t) / 52) }],
  ['season', { periods: 60, level: (t) => 100 + 2 * Math.cos((2 * Math.PI * t) / 20) }],
])('warns of a %s', (pattern, shape) => {
  expect(estimateDemand(history(shape)).warnings).toEqual([expect.stringContaining(pattern)]);
});

test.each([12, 30, 400])('sees no pattern in %d days of correlated noise', (periods) => {
  const shared = noise(periods, 77);
  expect(estimateDemand(history({ periods, level: (t) => 100 + 2 * shared[t] })).warnings).toEqual([]);
});
