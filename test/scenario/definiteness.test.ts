import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { checkScenario } from '../../src/scenario/check.js';
import { covarianceBetween, productDemand } from '../../src/scenario/in-force/covariance.js';
import { problemsOf } from './fixtures.js';

function withEntry(size, entry) {
  const codes = Array.from({ length: size }, (_, index) => `R${index}`);
  return {
    settings: {},
    products: [{ code: 'p' }],
    dcs: [],
    retailers: codes.map((code, index) => ({ code, latitude: (index * 7) % 11, longitude: index % 90 })),
    demand: codes.map((retailer) => ({ retailer, product: 'p', mean: 1, stdDev: 1 })),
    correlations: [{ product: 'p', ...entry }],
  };
}
const messages = (document) => Object.values(problemsOf(() => checkScenario(document)));
const pair = (a, b, correlation) => ({ a: `R${a}`, b: `R${b}`, correlation });

test('refuses just the structures and matrices whose least eigenvalue is below -1e-6', () => {
  const correlation = fc.integer({ min: -6, max: 10 }).map((tenths) => tenths / 10);
  const pairs = fc.uniqueArray(fc.tuple(fc.nat(3), fc.nat(3), correlation), {
    selector: ([a, b]) => a * 4 + b,
    maxLength: 5,
  });
  const verdicts = new Set();
  fc.assert(
    fc.property(
      fc.integer({ min: 8, max: 14 }),
      correlation,
      fc.constantFrom(undefined, 100, 2000),
      pairs,
      (size, uniform, decayDistance, listed) => {
        const document = withEntry(size, {
          uniform,
          decayDistance,
          pairs: listed.map(([a, b, value]) => pair(a, a + b + 1, value)),
        });
        const { covariance } = productDemand(document, 'p');
        const matrix = document.retailers.map((_, a, all) =>
          all.map((_, b) => covarianceBetween(covariance, a, b)),
        );
        const least = Math.min(
          ...new EigenvalueDecomposition(new Matrix(matrix), { assumeSymmetric: true }).realEigenvalues,
        );
        const retailers = document.retailers.map(({ code }) => code);
        verdicts.add(least < -1e-6);
        expect(messages(document).length > 0).toBe(least < -1e-6);
        expect(messages(withEntry(size, { retailers, covariance: matrix })).length > 0).toBe(least < -1e-6);
      },
    ),
    { seed: 7, numRuns: 300 },
  );
  expect(verdicts.size).toBe(2);
});

test('singular matrices pass, and the next step beyond them does not', () => {
  expect(messages(withEntry(3000, { uniform: 1 }))).toEqual([]);
  expect(messages(withEntry(3001, { uniform: -1 / 3000 }))).toEqual([]);
  expect(messages(withEntry(3002, { uniform: -1 / 3000 }))).toHaveLength(1);
});

test.each([undefined, 300])(
  'names the product and the retailers at fault among many, fading over %s',
  (decayDistance) => {
    const pairs = [pair(17, 90, 0.9), pair(90, 201, 0.9), pair(17, 201, -0.9)];
    const [message] = messages(withEntry(300, { uniform: 0.1, decayDistance, pairs }));
    expect(message).toContain('product "p"');
    expect(message.match(/R\d+/g).sort()).toEqual(['R17', 'R201', 'R90']);
  },
);
