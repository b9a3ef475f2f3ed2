/**
 * Whether a correlation matrix has an eigenvalue below the tolerance. Cholesky's method decides, in n³/6 steps.
 * Where it fails it gives a direction of negative variance, which a few Lanczos steps turn towards the worst one.
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { cholesky, type Square } from './cholesky.js';

export const EIGENVALUE_TOLERANCE = 1e-6;
const LANCZOS_STEPS = 30;

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

export function negativeEigenpair(matrix: Square): Eigenpair | undefined {
  const { factor, failedAt } = cholesky(matrix, EIGENVALUE_TOLERANCE);
  if (failedAt === undefined) return undefined;
  const { size } = matrix;
  const direction = new Float64Array(size);
  direction[failedAt] = 1;
  for (let i = failedAt - 1; i >= 0; i--) {
    for (let k = i + 1; k <= failedAt; k++) direction[i] -= factor[k * size + i] * direction[k];
    direction[i] /= factor[i * size + i];
  }
  return lowestInKrylovSpace(matrix, direction);
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addMultiple(target: Float64Array, weight: number, vector: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * vector[i];
}

function lowestInKrylovSpace({ size, cells }: Square, start: Float64Array): Eigenpair {
  const basis: Float64Array[] = [];
  const images: Float64Array[] = [];
  let next = start;
  while (basis.length < Math.min(size, LANCZOS_STEPS)) {
    // Twice, because once leaves rounding errors that grow.
    for (const earlier of [...basis, ...basis]) addMultiple(next, -dot(next, earlier), earlier);
    const length = Math.sqrt(dot(next, next));
    if (length < 1e-9) break;
    const vector = next.map((value) => value / length);
    basis.push(vector);
    next = vector.map((_, i) => dot(cells.subarray(i * size, (i + 1) * size), vector));
    images.push(next.slice());
  }
  const projected = new Matrix(basis.map((vector) => images.map((image) => dot(vector, image))));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected, {
    assumeSymmetric: true,
  });
  const value = Math.min(...realEigenvalues);
  const vector = new Float64Array(size);
  const weights = eigenvectorMatrix.getColumn(realEigenvalues.indexOf(value));
  weights.forEach((weight, step) => addMultiple(vector, weight, basis[step]));
  return { value, vector };
}
