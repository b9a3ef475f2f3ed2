import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { nearestCovariance } from '../../src/analysis/nearest-matrix.js';

test('leaves a valid matrix as it is, a singular one too', () => {
  const covariance = [
    [4, 6, 0],
    [6, 9, 0],
    [0, 0, 0],
  ];
  expect(nearestCovariance(covariance)).toMatchObject({ covariance, distance: 0, largestChange: 0 });
});

test('keeps the variances, and meets the condition for a nearest point', () => {
  const cells = fc.array(fc.integer({ min: -10, max: 10 }), { minLength: 36, maxLength: 36 });
  const correlationsOf = (values) =>
    new Matrix(6, 6).apply(function (i, j) {
      this.set(i, j, i === j ? 1 : values[6 * Math.min(i, j) + Math.max(i, j)] / 10);
    });
  const scale = [1, 2, 30, 400, 0.5, 6];
  const nearestTo = (given) => {
    const { covariance, distance } = nearestCovariance(
      given.clone().mulRowVector(scale).mulColumnVector(scale).to2DArray(),
    );
    return { nearest: new Matrix(covariance).divRowVector(scale).divColumnVector(scale), distance };
  };
  const property = fc.property(cells, cells, (some, others) => {
    const given = correlationsOf(some);
    const { nearest, distance } = nearestTo(given);
    expect(nearest.diag()).toEqual(scale.map(() => expect.closeTo(1, 12)));
    expect(
      Math.min(...new EigenvalueDecomposition(nearest, { assumeSymmetric: true }).realEigenvalues),
    ).toBeGreaterThan(-1e-8);
    expect(distance).toBeCloseTo(Matrix.sub(given, nearest).norm(), 8);
    // Seen from the nearest point of a convex set, every other point of it lies away from the given one.
    const other = nearestTo(correlationsOf(others)).nearest;
    expect(Matrix.sub(given, nearest).mul(Matrix.sub(other, nearest)).sum()).toBeLessThan(1e-6);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});
