/**
 * A lower bound on t, the spread of one product's lead-time demand at one DC, that holds for every set of items.
 *
 * With V = diag(d) + R and W = L·R + σ²·μμ', a binary y has t = ‖(√(L·d·y), W^½·y)‖. By Cauchy–Schwarz, for any
 * point ŷ, any p̂ ≥ 0, and t̂ = √(L·p̂² + ŷ'Wŷ):
 *
 *   t ≥ (L·p̂/t̂)·√(d·y) + (Wŷ/t̂)·y
 *
 * The first term is concave in a sum and the second is linear. It is exact at a binary ŷ with p̂ = √(d·ŷ).
 * Where the diagonal share s is negative, R = V − s·diag(V) overstates t by at most √(−s·L)·Σσ·y, which is taken off.
 */
import { partOf, type Problem } from './problem.js';

export class SpreadTangent {
  private readonly parts: Int32Array;
  private readonly weights: Float64Array;
  private readonly positions: Int32Array;

  constructor(private readonly problem: Problem) {
    this.parts = new Int32Array(problem.itemCount);
    this.weights = new Float64Array(problem.itemCount);
    this.positions = new Int32Array(problem.itemCount);
  }

  /**
   * Fits at `point` (by item) over the first `count` of `items`. Writes the linear coefficients of their parts to
   * `linear` (by part) and returns the coefficient of √(d·y).
   */
  fit(
    dc: number,
    l: number,
    items: Int32Array,
    count: number,
    point: Float64Array,
    linear: Float64Array,
    ownSpread?: number,
  ): number {
    const { problem, parts, weights, positions } = this;
    const { mean, stdDev, ownVariance, retailer } = problem;
    const { uniform, block, blockPosition, extra } = problem.covariance[l];
    const { leadTime, leadTimeVariance } = problem.stock[dc][l];
    const share = problem.diagonalShare[l];

    let size = 0;
    let demand = 0;
    let stdDevs = 0;
    let own = 0;
    for (let n = 0; n < count; n++) {
      const part = partOf(problem, items[n], l);
      if (part < 0) continue;
      const weight = point[items[n]];
      parts[size] = part;
      positions[size] = blockPosition[retailer[items[n]]];
      weights[size++] = weight;
      demand += weight * mean[part];
      stdDevs += weight * stdDev[part];
      own += weight * ownVariance[part];
    }
    const rootOfOwn = ownSpread ?? Math.sqrt(own);

    let square = leadTime * rootOfOwn * rootOfOwn;
    for (let n = 0; n < size; n++) {
      const sigma = stdDev[parts[n]];
      linear[parts[n]] = sigma * (uniform * stdDevs + (1 - uniform - share) * sigma * weights[n]);
    }
    for (let m = 0; m < size && block.length > 0; m++) {
      if (weights[m] === 0 || positions[m] < 0) continue;
      const row = positions[m] * block.length;
      for (let n = 0; n < size; n++)
        if (positions[n] >= 0) linear[parts[n]] += weights[m] * extra[row + positions[n]];
    }
    for (let n = 0; n < size; n++) {
      const part = parts[n];
      linear[part] = leadTime * linear[part] + leadTimeVariance * demand * mean[part];
      square += weights[n] * linear[part];
    }

    const scale = square > 0 ? 1 / Math.sqrt(square) : 0;
    const allowance = Math.sqrt(leadTime * Math.max(0, -share));
    for (let n = 0; n < size; n++) linear[parts[n]] = linear[parts[n]] * scale - allowance * stdDev[parts[n]];
    return square > 0 ? leadTime * rootOfOwn * scale : Math.sqrt(leadTime);
  }
}
