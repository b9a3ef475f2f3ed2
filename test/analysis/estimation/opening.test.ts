import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { estimateDemand } from '../../../src/analysis/estimation/estimate.js';

const weekly = (retailer, quantities, product = 'milk') =>
  quantities.flatMap((quantity, week) =>
    quantity === null ? [] : { day: 20_094 + 7 * week, retailer, product, quantity },
  );
const ALWAYS = weekly('A', [700, 720, 690, 710, 680, 705, 695, 700]);
const OPEN = [63, 77, 70, 56, 84];

test.each([
  ['opened late', [0, 0, 0, ...OPEN]],
  ['opened late', [null, null, null, ...OPEN]],
  ['closed', [...OPEN, 0, null, 0]],
])('estimates a store that %s from its own weeks', (words, quantities) => {
  const sales = [...ALWAYS, ...weekly('B', quantities)];
  const { demand, correlations, warnings } = estimateDemand(sales, { shrinkage: 0 });
  expect(demand[1]).toMatchObject({
    mean: 10,
    stdDev: expect.closeTo(estimateDemand(weekly('B', OPEN)).demand[0].stdDev, 9),
  });
  expect(
    Math.min(...new EigenvalueDecomposition(new Matrix(correlations[0].covariance)).realEigenvalues),
  ).toBeGreaterThan(0);
  expect(warnings.join()).toContain(`"B" ${words}`);
  expect(estimateDemand(sales, { gaps: 'zero' }).demand[1].mean).toBe(350 / 56);
});

test.each([
  ['a slow seller', [0, 0, 0, 2, 0, 0, 5, 0]],
  ['one week off', [0, 1, 1, 1, 1, 1, 1, 1]],
])('counts the zeros of %s', (_, quantities) => {
  expect(estimateDemand([...ALWAYS, ...weekly('B', quantities)]).demand[1].mean).toBe(7 / 56);
});

test('counts the zeros of a product in a store that is open, unless told otherwise', () => {
  const sales = [...ALWAYS, ...weekly('A', [0, 0, 0, ...OPEN], 'berries')];
  expect(estimateDemand(sales).demand[1].mean).toBe(350 / 56);
  expect(estimateDemand(sales).warnings.join()).toMatch(/"berries".*start late.*"gaps" to skip/);
  expect(estimateDemand(sales, { gaps: 'skip' }).demand[1].mean).toBe(10);
});

test('warns of a long break in the middle, and leaves it out on request', () => {
  const sales = [...ALWAYS, ...weekly('B', [63, 77, 0, 0, 0, 70, 56, 84])];
  expect(estimateDemand(sales).warnings.join()).toContain('long break');
  expect(estimateDemand(sales, { gaps: 'skip' }).demand[1].mean).toBe(10);
});
