import erfc from '@stdlib/math-base-special-erfc';

/** Φ, the standard normal distribution: the service level of a safety factor. */
export function normalCdf(z: number): number {
  return erfc(-z / Math.SQRT2) / 2;
}

/** E[max(0, Z − z)] for a standard normal Z. */
export function normalLoss(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI) - z * normalCdf(-z);
}
