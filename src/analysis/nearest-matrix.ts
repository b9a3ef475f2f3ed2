/**
 * The nearest valid matrix: the variances stay, and the correlations move as little as they can in the Frobenius
 * norm (Higham, "Computing the nearest correlation matrix", 2002).
 *
 * The answer is (A + diag y)₊, which is A + diag y without its negative eigenvalues, for the y that puts 1 on its
 * diagonal. That y maximises a concave dual whose gradient is 1 − diag (A + diag y)₊. Steps of length 1 would be
 * Higham's alternating projections; Barzilai and Borwein's lengths need far fewer.
 */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { InputError, invalid } from '../scenario/messages/problems.js';

export interface NearestMatrix {
  covariance: number[][];
  /** The Frobenius norm of the change in the correlations. */
  distance: number;
  /** The largest change in one correlation. */
  largestChange: number;
  /** The row and column of that change. */
  largestAt: [number, number];
}

const MAX_REPAIR_SIZE = 500;
const TOLERANCE = 1e-9;
const MAX_STEPS = 200;
/** As a share of the largest variance. */
const ROUNDING = 1e-9;
/** A correlation beyond this is a slip, which no nearest matrix mends. */
const WILDEST = 100;

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

function positivePart(matrix: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const root = eigenvectorMatrix.mulRowVector(realEigenvalues.map((value) => Math.sqrt(Math.max(0, value))));
  return root.mmul(root.transpose());
}

function nearestCorrelations(given: Matrix): Matrix {
  let shift = new Array<number>(given.rows).fill(0);
  let previous: { shift: number[]; gradient: number[] } | undefined;
  for (let step = 0; ; step++) {
    const matrix = positivePart(Matrix.diag(shift).add(given));
    const gradient = matrix.diag().map((value) => 1 - value);
    if (step === MAX_STEPS || gradient.every((value) => Math.abs(value) < TOLERANCE)) {
      if (step === 0) return given;
      // Scaling keeps the matrix valid, and takes up what is left of the error on the diagonal.
      const scale = matrix.diag().map((value) => (value > 0 ? 1 / Math.sqrt(value) : 0));
      return matrix.mulRowVector(scale).mulColumnVector(scale);
    }
    const moved = previous?.shift.map((value, i) => shift[i] - value) ?? [];
    const turned = previous?.gradient.map((value, i) => value - gradient[i]) ?? [];
    const length = Math.max(1, dot(moved, turned) / dot(turned, turned) || 1);
    previous = { shift, gradient };
    shift = shift.map((value, i) => value + length * gradient[i]);
  }
}

function faultOf(matrix: number[][]): string | undefined {
  if (matrix.length === 0 || matrix.some((row) => row.length !== matrix.length))
    return 'The matrix must be square.';
  const noise = ROUNDING * Math.max(1, ...matrix.map((row, i) => row[i]));
  for (const [i, row] of matrix.entries()) {
    if (row[i] < -noise) return `The variance in row ${i} is negative.`;
    for (const [j, value] of row.entries()) {
      const scale = Math.sqrt(Math.abs(row[i])) * Math.sqrt(Math.abs(matrix[j][j]));
      const cell = `row ${i}, column ${j}`;
      if (Math.abs(value - matrix[j][i]) > Math.max(noise, 1e-6 * scale))
        return `The matrix is not symmetric at ${cell}.`;
      if (scale > 0 && !(Math.abs(value) / scale <= WILDEST))
        return `The correlation at ${cell} is over ${WILDEST}: check its units.`;
    }
  }
  return undefined;
}

/** A valid matrix comes back as it is. */
export function nearestCovariance(covariance: number[][]): NearestMatrix {
  if (covariance.length > MAX_REPAIR_SIZE) {
    const message = `A matrix of up to ${MAX_REPAIR_SIZE} retailers can be repaired, and this one has ${covariance.length}.`;
    throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [] }]);
  }
  const fault = faultOf(covariance);
  if (fault) throw new InputError([invalid(['covariance'], fault)]);
  const stdDev = covariance.map((row, i) => Math.sqrt(Math.max(0, row[i])));
  const scaleOf = (i: number, j: number): number => stdDev[i] * stdDev[j];
  const given = covariance.map((row, i) =>
    row.map((value, j) =>
      i === j ? 1 : scaleOf(i, j) > 0 ? (value + covariance[j][i]) / 2 / scaleOf(i, j) : 0,
    ),
  );
  const nearest = nearestCorrelations(new Matrix(given));
  const result: NearestMatrix = {
    covariance: covariance.map((row) => [...row]),
    distance: 0,
    largestChange: 0,
    largestAt: [0, 0],
  };
  for (let i = 0; i < given.length; i++) {
    for (let j = i + 1; j < given.length; j++) {
      const change = Math.abs(nearest.get(i, j) - given[i][j]);
      if (change > 0 || scaleOf(i, j) === 0)
        result.covariance[i][j] = result.covariance[j][i] = nearest.get(i, j) * scaleOf(i, j) || 0;
      result.distance = Math.hypot(result.distance, Math.SQRT2 * change);
      if (change > result.largestChange) Object.assign(result, { largestChange: change, largestAt: [i, j] });
    }
  }
  return result;
}
