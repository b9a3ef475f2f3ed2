import type { Correlation } from './types.js';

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
