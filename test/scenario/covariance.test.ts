import { expect, test } from 'vitest';
import { covarianceBetween, pooledVariance, productDemand } from '../../src/scenario/in-force/covariance.js';
import { close } from '../support/close.js';
import { MATRIX, smallDocument, smallScenario } from './fixtures.js';

const { demand: DEMAND } = smallDocument();
const SUBSETS = [[], [0], [1], [2], [0, 1], [2, 0], [1, 2], [0, 1, 2]];
/** The distance at which neighbours, a degree apart, keep half of the correlation. */
const halvingAt = (radius) => (radius * Math.PI) / 180 / Math.LN2;
const entry = (fields) => ({ correlations: [{ product: 'milk', ...fields }] });
const fading = { uniform: 0.8, decayDistance: halvingAt(6371.0088) };
const pairs = [{ a: '0003', b: '0001', correlation: -0.1 }];

// The standard deviations are 10, 20 and 30. Each case gives the variances, then V₁₂, V₁₃ and V₂₃.
test.each([
  ['no entry', {}, [100, 400, 900], [0, 0, 0]],
  ['an empty entry', entry({}), [100, 400, 900], [0, 0, 0]],
  ['a uniform correlation', entry({ uniform: 0.5 }), [100, 400, 900], [100, 150, 300]],
  ['the most negative one', entry({ uniform: -0.5 }), [100, 400, 900], [-100, -150, -300]],
  ['a pair alone', entry({ pairs }), [100, 400, 900], [0, -30, 0]],
  ['a pair in place of the uniform one', entry({ uniform: 0.5, pairs }), [100, 400, 900], [100, -30, 300]],
  [
    'fading, with no circuity',
    { ...entry(fading), settings: { circuity: 2 } },
    [100, 400, 900],
    [80, 60, 240],
  ],
  [
    'fading in miles',
    { ...entry({ ...fading, decayDistance: halvingAt(3958.7613) }), settings: { distanceUnit: 'MI' } },
    [100, 400, 900],
    [80, 60, 240],
  ],
  ['a pair that does not fade', entry({ ...fading, pairs }), [100, 400, 900], [80, -30, 240]],
  ['a matrix over some retailers', entry(MATRIX), [400, 900, 900], [300, 0, 0]],
  [
    'a matrix in its own order',
    entry({ ...MATRIX, retailers: ['0003', '0001'] }),
    [900, 400, 400],
    [0, 300, 0],
  ],
  [
    'a matrix that lists a retailer with no demand',
    { ...entry(MATRIX), demand: DEMAND.slice(1) },
    [0, 900, 900],
    [0, 0, 0],
  ],
  [
    'a demand that does not vary',
    { ...entry({ uniform: 1, pairs }), demand: [{ ...DEMAND[0], stdDev: 0 }, ...DEMAND.slice(1)] },
    [0, 400, 900],
    [0, 0, 600],
  ],
])('%s', (_, overrides, [a, b, c], [ab, ac, bc]) => {
  const expected = [
    [a, ab, ac],
    [ab, b, bc],
    [ac, bc, c],
  ];
  const { covariance } = productDemand(smallScenario(overrides), 'milk');
  expect(expected.map((row, i) => row.map((_, k) => covarianceBetween(covariance, i, k)))).toEqual(
    close(expected),
  );
  for (const subset of SUBSETS) {
    const sum = subset
      .flatMap((i) => subset.map((k) => expected[i][k]))
      .reduce((total, cell) => total + cell, 0);
    expect(pooledVariance(covariance, subset)).toBeCloseTo(sum, 6);
  }
});

test("one product's rows and entry do not reach another", () => {
  const scenario = smallScenario({
    products: [{ code: 'milk' }, { code: 'eggs' }],
    demand: [...DEMAND, ...DEMAND.slice(1).map((row) => ({ ...row, product: 'eggs', mean: 7 }))],
    ...entry({ uniform: 1 }),
  });
  const { mean, covariance } = productDemand(scenario, 'eggs');
  expect([...mean]).toEqual([0, 7, 7]);
  expect(pooledVariance(covariance, [0, 1, 2])).toBe(1300);
});

test('a variance that rounding takes below 0 counts as 0', () => {
  const covariance = [
    [1, -1.0000005],
    [-1.0000005, 1],
  ];
  const demand = productDemand(smallScenario(entry({ ...MATRIX, covariance })), 'milk');
  expect(pooledVariance(demand.covariance, [0, 1])).toBe(0);
});
