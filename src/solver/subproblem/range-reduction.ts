/**
 * Takes back much of what the secants give away, without branching.
 *
 * To move a term's sum from x₀, where the linear bound has it, to x costs at least loss(x): a fractional knapsack
 * over the reduced costs. There the secant understates the cost by error(x). So a set with that sum costs at least
 * bound + loss(x) + error(x). The least of that over x lifts the bound, and where it reaches the target, x is out
 * of range. A narrower range then has a closer secant. Between breakpoints the sum is concave, so they suffice.
 */
import { partOf, type Problem } from '../problem/problem.js';
import { SUBSET_SEARCH } from '../tuning.js';
import type { LinearBound } from './linear-bound.js';
import { sortByKey } from './sort-by-key.js';
import type { SubsetNode } from './subset-node.js';

export class RangeReduction {
  /** What the bound was lifted by. */
  lift = NaN;
  private readonly ratios: Float64Array;
  private readonly sizes: Float64Array;
  /** By term, and last for the size: its breakpoints within the range, and loss + error at each. */
  private readonly sums: Float64Array[] = [];
  private readonly costs: Float64Array[] = [];
  private readonly lengths: Int32Array;
  private readonly productLifts: Float64Array;
  private readonly sizeTerm: number;

  constructor(
    private readonly problem: Problem,
    private readonly bound: LinearBound,
    private readonly order: Int32Array,
  ) {
    this.sizeTerm = 2 * problem.productCount;
    this.ratios = new Float64Array(problem.itemCount);
    this.sizes = new Float64Array(problem.itemCount);
    this.lengths = new Int32Array(this.sizeTerm + 1);
    this.productLifts = new Float64Array(problem.productCount);
    for (let term = 0; term <= this.sizeTerm; term++) {
      this.sums.push(new Float64Array(problem.model.book.retailers.length + 2));
      this.costs.push(new Float64Array(problem.model.book.retailers.length + 2));
    }
  }

  /**
   * Returns the most by which a range shrank, as a share of its width. What it cuts off costs `shortfall` more
   * than the bound.
   */
  run(node: SubsetNode, reducedCost: Float64Array, shortfall: number): number {
    const { bound, productLifts, lengths, sizeTerm } = this;
    const { firstProduct, endProduct } = bound.query;
    const isSeparable = this.problem.width === 1;
    this.lift = isSeparable ? 0 : this.trace(node, sizeTerm, reducedCost);
    for (let l = firstProduct; l < endProduct; l++) {
      productLifts[l] = 0;
      for (let term = 2 * l; term < 2 * l + 2; term++) {
        lengths[term] = 0;
        const middle = (node.low[term] + node.high[term]) / 2;
        if (bound.secantError(node, term, middle) > SUBSET_SEARCH.worthTracing * shortfall)
          productLifts[l] = Math.max(productLifts[l], this.trace(node, term, reducedCost));
      }
      this.lift = isSeparable ? this.lift + productLifts[l] : Math.max(this.lift, productLifts[l]);
    }
    if (this.lift >= shortfall) return 1;
    let shrunk = !isSeparable && lengths[sizeTerm] > 0 ? this.narrow(node, sizeTerm, shortfall) : 0;
    for (let term = 2 * firstProduct; term < 2 * endProduct; term++) {
      const others = isSeparable ? this.lift - productLifts[term >> 1] : 0;
      if (lengths[term] > 0) shrunk = Math.max(shrunk, this.narrow(node, term, shortfall - others));
    }
    return shrunk;
  }

  /** Lists the breakpoints, and returns the least cost among them. */
  private trace(node: SubsetNode, term: number, reducedCost: Float64Array): number {
    const { problem, bound, order, ratios, sizes } = this;
    const isSize = term === this.sizeTerm;
    const sizeOf = isSize ? problem.size : term & 1 ? problem.ownVariance : problem.mean;
    const weight = isSize ? 0 : bound.termWeight(node, term);
    let count = 0;
    let loss = 0;
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const part = isSize ? order[n] : partOf(problem, order[n], term >> 1);
      if (part < 0 || sizeOf[part] === 0) continue;
      loss -= Math.min(0, reducedCost[order[n]]);
      ratios[count] = reducedCost[order[n]] / sizeOf[part];
      sizes[count++] = sizeOf[part];
    }
    sortByKey(ratios, sizes, count);

    const low = node.low[term];
    const high = node.high[term];
    const sums = this.sums[term];
    const costs = this.costs[term];
    let length = 0;
    let least = Infinity;
    let sum = isSize ? bound.chosen.size : bound.chosen.terms[term];
    for (let n = 0; n < count && sum < high; n++) {
      const next = sum + sizes[n];
      if (next >= low) {
        if (length === 0) {
          sums[0] = Math.max(low, sum);
          least = costs[length++] =
            loss + ratios[n] * (sums[0] - sum) + (isSize ? 0 : weight * bound.secantGap(term, sums[0]));
        }
        const end = Math.min(next, high);
        sums[length] = end;
        costs[length] = loss + ratios[n] * (end - sum) + (isSize ? 0 : weight * bound.secantGap(term, end));
        least = Math.min(least, costs[length++]);
      }
      loss += ratios[n] * sizes[n];
      sum = next;
    }
    this.lengths[term] = length;
    return length > 0 ? Math.max(0, least) : 0;
  }

  private narrow({ low, high }: SubsetNode, term: number, limit: number): number {
    const sums = this.sums[term];
    const costs = this.costs[term];
    const width = high[term] - low[term];
    let first = 0;
    let last = this.lengths[term] - 1;
    while (first < last && costs[first] >= limit) first++;
    while (last > first && costs[last] >= limit) last--;
    if (costs[first] >= limit) return 0;
    // Where the chord meets the limit, since the cost lies above its chords.
    if (first > 0)
      low[term] =
        sums[first] -
        ((sums[first] - sums[first - 1]) * (limit - costs[first])) / (costs[first - 1] - costs[first]);
    if (last < this.lengths[term] - 1)
      high[term] =
        sums[last] +
        ((sums[last + 1] - sums[last]) * (limit - costs[last])) / (costs[last + 1] - costs[last]);
    return 1 - (high[term] - low[term]) / width;
  }
}
