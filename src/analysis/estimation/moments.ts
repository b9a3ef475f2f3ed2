/**
 * Daily means and covariance from totals over periods.
 *
 * The model takes days to be independent, so a total x over d days has mean d·μ and covariance d·V. Hence
 * μ = Σx / Σd, the residuals r = (x − d·μ)/√d have covariance V, and V is estimated by Σrr' / (n − 1).
 *
 * A retailer that was open for only m of the periods has the mean of those. Its other residuals are 0, and the rest
 * grow by √((n − 1)/(m − 1)), which gives it the variance of its own periods and keeps V positive semidefinite.
 *
 * Shrinkage δ multiplies the covariances by 1 − δ and keeps the variances. Ledoit and Wolf's δ ("A well-conditioned
 * estimator for large-dimensional covariance matrices", 2004) is taken on standardised residuals z, whose
 * correlation matrix is R: δ = min(1, b²/d²), with d² = ‖R − I‖² and b² = Σ‖zz' − R‖² / n². On raw residuals,
 * it would pull a kiosk's variance towards a hypermarket's.
 *
 * Where a matrix is too large, one correlation ρ stands for all pairs. It gives the total over all retailers its sample
 * variance: ρ = (Var Σr − Σσ²) / ((Σσ)² − Σσ²), or 0 if that is negative.
 */

export interface Series {
  /** One retailer's sales in each period. */
  totals: Float64Array;
  /** 1 for each period that counts, and else 0. */
  counts: Uint8Array;
}

export interface Moments {
  means: number[];
  /** One series for each retailer. */
  residuals: Float64Array[];
  stdDevs: number[];
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** `days` has the length of each period. */
export function momentsOf(all: Series[], days: number[]): Moments {
  const sum = (values: ArrayLike<number>, counts: Uint8Array): number =>
    counts.reduce((total, flag, t) => total + flag * values[t], 0);
  const means = all.map(({ totals, counts }) => sum(totals, counts) / sum(days, counts));
  const residuals = all.map(({ totals, counts }, i) => {
    const misses = totals.map((total, t) => counts[t] * (total - days[t] * means[i]));
    // Rounding must not give a steady retailer a variance, and with it correlations.
    const isSteady = misses.every((miss, t) => Math.abs(miss) <= 1e-12 * Math.abs(totals[t]));
    const growth = Math.sqrt((days.length - 1) / (sum(counts, counts) - 1));
    return misses.map((miss, t) => (isSteady ? 0 : (growth * miss) / Math.sqrt(days[t])));
  });
  const stdDevs = residuals.map((series) => Math.sqrt(dot(series, series) / (days.length - 1)));
  return { means, residuals, stdDevs };
}

export function uniformCorrelationOf({ residuals, stdDevs }: Moments): number {
  const total = new Float64Array(residuals[0].length);
  for (const series of residuals) series.forEach((residual, t) => (total[t] += residual));
  const independent = stdDevs.reduce((sum, stdDev) => sum + stdDev ** 2, 0);
  const lockstep = stdDevs.reduce((sum, stdDev) => sum + stdDev, 0) ** 2;
  const excess = dot(total, total) / (total.length - 1) - independent;
  return excess > 0 && lockstep > independent ? Math.min(1, excess / (lockstep - independent)) : 0;
}

export function covarianceOf(
  { residuals }: Moments,
  givenShrinkage?: number,
): { covariance: number[][]; shrinkage: number } {
  const count = residuals[0].length;
  const sample = residuals.map(() => new Array<number>(residuals.length).fill(0));
  residuals.forEach((series, i) => {
    for (let j = 0; j <= i; j++) sample[i][j] = sample[j][i] = dot(series, residuals[j]) / (count - 1);
  });
  const shrinkage = givenShrinkage ?? ledoitWolf(residuals, sample, count);
  const covariance = sample.map((row, i) =>
    row.map((value, j) => (i === j ? value : (1 - shrinkage) * value || 0)),
  );
  return { covariance, shrinkage };
}

function ledoitWolf(residuals: Float64Array[], sample: number[][], count: number): number {
  const varying = [...sample.keys()].filter((i) => sample[i][i] > 0);
  let offDiagonal = 0;
  const squaredLengths = new Float64Array(count);
  for (const i of varying) {
    for (const j of varying)
      if (j !== i) offDiagonal += (sample[i][j] / sample[i][i]) * (sample[i][j] / sample[j][j]);
    const variance = (sample[i][i] * (count - 1)) / count;
    residuals[i].forEach((residual, t) => (squaredLengths[t] += residual ** 2 / variance));
  }
  if (offDiagonal === 0) return 0;
  // Two periods make every correlation ±1 and b² = 0, which says nothing of how far they can be trusted.
  if (count === 2) return 1;
  const noise = (dot(squaredLengths, squaredLengths) / count - offDiagonal - varying.length) / count;
  return Math.min(1, Math.max(0, noise / offDiagonal));
}
