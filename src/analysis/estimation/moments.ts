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
 */
import type { Window } from './opening.js';

export interface Moments {
  means: number[];
  /** One series for each retailer. */
  residuals: Float64Array[];
  covariance: number[][];
  shrinkage: number;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** `totals` and `windows` have an entry for each retailer, and `days` the length of each period. */
export function momentsOf(
  totals: Float64Array[],
  windows: Window[],
  days: number[],
  givenShrinkage?: number,
): Moments {
  const sum = (values: Float64Array | number[], [from, to]: Window): number => {
    let total = 0;
    for (let t = from; t < to; t++) total += values[t];
    return total;
  };
  const means = totals.map((series, i) => sum(series, windows[i]) / sum(days, windows[i]));
  const residuals = totals.map((series, i) => {
    const [from, to] = windows[i];
    const miss = (total: number, t: number): number => (t < from || t >= to ? 0 : total - days[t] * means[i]);
    // Rounding must not give a steady retailer a variance, and with it correlations.
    const isSteady = series.every((total, t) => Math.abs(miss(total, t)) <= 1e-12 * Math.abs(total));
    const growth = Math.sqrt((days.length - 1) / (to - from - 1));
    return series.map((total, t) => (isSteady ? 0 : (growth * miss(total, t)) / Math.sqrt(days[t])));
  });
  const sample = residuals.map(() => new Array<number>(totals.length).fill(0));
  residuals.forEach((series, i) => {
    for (let j = 0; j <= i; j++) sample[i][j] = sample[j][i] = dot(series, residuals[j]) / (days.length - 1);
  });
  const shrinkage = givenShrinkage ?? ledoitWolf(residuals, sample, days.length);
  const covariance = sample.map((row, i) =>
    row.map((value, j) => (i === j ? value : (1 - shrinkage) * value || 0)),
  );
  return { means, residuals, covariance, shrinkage };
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
