/** A full matrix holds variances as well as correlations. An edit of the one must leave the other as it was. */
import type { Correlation, Demand } from '../types.js';

/** The standard deviations that a full matrix puts in force, by retailer. */
export function stdDevsOf({ retailers = [], covariance = [] }: Correlation): Map<string, number> {
  return new Map(retailers.map((code, index) => [code, Math.sqrt(covariance[index][index])]));
}

/** The row, saying what a matrix said for it. One that says so already, up to rounding, is left alone. */
export function withStdDev(row: Demand, stdDev: number): Demand {
  return Math.abs(stdDev - (row.stdDev ?? 0)) <= 1e-9 * stdDev ? row : { ...row, stdDev };
}

/**
 * Gives the retailers of a full matrix new standard deviations, and keeps their correlations.
 * One that did not vary before has no correlations to keep, and stays independent.
 */
export function rescaleCovariance(entry: Correlation, stdDevs: ReadonlyMap<string, number>): Correlation {
  const { retailers, covariance } = entry;
  if (!covariance || !retailers?.some((code) => stdDevs.has(code))) return entry;
  const variances = retailers.map((code, i) =>
    stdDevs.has(code) ? (stdDevs.get(code) as number) ** 2 : covariance[i][i],
  );
  const scales = variances.map((variance, i) =>
    covariance[i][i] > 0 ? Math.sqrt(variance / covariance[i][i]) : 0,
  );
  return {
    ...entry,
    covariance: covariance.map((row, i) =>
      row.map((cell, k) => (i === k ? variances[i] : cell * (scales[i] * scales[k]))),
    ),
  };
}
