/**
 * The largest s, or a little less, for which V − s·diag(V) is positive semidefinite: the least eigenvalue of the
 * correlation matrix. That share of each variance pools like independent demand, which has an exact convex hull.
 *
 * A check lets the eigenvalue be as low as −1e-6, and so s can be negative. deviation-tangent.ts pays for that.
 */
import { cholesky, type Square } from '../../scenario/math/cholesky.js';
import { covarianceBetween, type Covariance } from '../../scenario/in-force/covariance.js';
import type { Correlation } from '../../scenario/types.js';

/** Keeps rounding from making the remainder indefinite. */
const MARGIN = 1e-12;
const NEGATIVE_SHARES = [-1e-11, -1e-9, -1e-7];
const LEAST_SHARE = -1.01e-6;

export function diagonalShare(
  covariance: Covariance,
  entry: Correlation | undefined,
  checkpoint: () => void,
): number {
  const { uniform, block, variance } = covariance;
  const varying = variance.filter((value) => value > 0).length;
  if (varying < 2) return 1;
  if (block.length === 0) return uniform >= 0 ? 1 - uniform : 1 + (varying - 1) * uniform - MARGIN;
  // e^(−distance/r) is a positive semidefinite kernel on a sphere.
  if (entry?.uniform !== undefined && entry.uniform > 0 && !entry.pairs?.length)
    return 1 - entry.uniform - MARGIN;

  const matrix = correlationMatrix(covariance, varying - block.length);
  const holds = (share: number): boolean => {
    checkpoint();
    return cholesky(matrix, -share, checkpoint).failedAt === undefined;
  };
  let low = 0;
  let high = Math.min(1, 1 - uniform);
  for (let step = matrix.size <= 300 ? 7 : 3; step > 0 && high > 0; step--) {
    const middle = (low + high) / 2;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return (low > 0 ? low : (NEGATIVE_SHARES.find(holds) ?? LEAST_SHARE)) - MARGIN;
}

/** The retailers outside the block are alike, so one last row stands for their sum over √count. */
function correlationMatrix(covariance: Covariance, others: number): Square {
  const { block, stdDev, uniform } = covariance;
  const size = block.length + Math.min(1, others);
  const cells = new Float64Array(size * size).fill(uniform * Math.sqrt(others));
  cells[cells.length - 1] = 1 + (others - 1) * uniform;
  block.forEach((a, row) =>
    block.forEach((b, column) => {
      cells[row * size + column] = covarianceBetween(covariance, a, b) / stdDev[a] / stdDev[b];
    }),
  );
  return { size, cells };
}
