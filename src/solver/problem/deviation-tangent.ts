/**
 * A lower bound on √v, the standard deviation of one product's pooled demand, that holds for every set of items.
 *
 * With V = diag(d) + R, a binary y has √v = ‖(√(d·y), R^½·y)‖. By Cauchy–Schwarz, for any point ŷ, any p̂ ≥ 0,
 * and v̂ = p̂² + ŷ'Rŷ:
 *
 *   √v ≥ (p̂/√v̂)·√(d·y) + (Rŷ/√v̂)·y
 *
 * The first term is concave in a sum and the second is linear. It is exact at a binary ŷ with p̂ = √(d·ŷ).
 * Where the diagonal share s is negative, R = V − s·diag(V) overstates √v by at most √−s·Σσ·y, which is taken off.
 */
import { partOf, type Problem } from './problem.js';

export class DeviationTangent {
  /** Of the last fit: the demand and v̂ at its point. */
  demand = NaN;
  variance = NaN;

  private readonly parts: Int32Array;
  private readonly weights: Float64Array;
  private readonly positions: Int32Array;
  private readonly covariances: Float64Array;
  /** The members of the dense block that the point uses. */
  private readonly supportPositions: Int32Array;
  private readonly supportWeights: Float64Array;

  constructor(private readonly problem: Problem) {
    this.parts = new Int32Array(problem.itemCount);
    this.weights = new Float64Array(problem.itemCount);
    this.positions = new Int32Array(problem.itemCount);
    this.supportPositions = new Int32Array(problem.itemCount);
    this.supportWeights = new Float64Array(problem.itemCount);
    this.covariances = new Float64Array(problem.itemCount);
  }

  /**
   * Fits at `point` (by item) over the first `count` of `items`. Writes the linear coefficients of their parts to
   * `linear` (by part) and returns the coefficient of √(d·y).
   */
  fit(
    l: number,
    items: Int32Array,
    count: number,
    point: Float64Array,
    linear: Float64Array,
    ownDeviation?: number,
  ): number {
    const { problem, parts, weights, positions, covariances, supportPositions, supportWeights } = this;
    const { mean, stdDev, ownVariance, retailer } = problem;
    const { uniform, block, blockPosition, extra } = problem.covariance[l];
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
    const rootOfOwn = ownDeviation ?? Math.sqrt(own);

    let support = 0;
    for (let n = 0; n < size && block.length > 0; n++) {
      if (weights[n] === 0 || positions[n] < 0) continue;
      supportPositions[support] = positions[n];
      supportWeights[support++] = weights[n] * stdDev[parts[n]];
    }
    for (let n = 0; n < size; n++) {
      const sigma = stdDev[parts[n]];
      const row = positions[n] * block.length;
      let sum = uniform * stdDevs + (1 - uniform - share) * sigma * weights[n];
      for (let m = 0; m < support && row >= 0; m++)
        sum += supportWeights[m] * extra[row + supportPositions[m]];
      covariances[n] = sigma * sum;
    }
    let variance = rootOfOwn * rootOfOwn;
    for (let n = 0; n < size; n++) variance += weights[n] * covariances[n];

    const scale = variance > 0 ? 1 / Math.sqrt(variance) : 0;
    const allowance = Math.sqrt(Math.max(0, -share));
    for (let n = 0; n < size; n++) linear[parts[n]] = covariances[n] * scale - allowance * stdDev[parts[n]];
    this.demand = demand;
    this.variance = variance;
    return variance > 0 ? rootOfOwn * scale : 1;
  }
}
