/**
 * Takes back much of what the secants give away, without branching.
 *
 * To move a term's sum from x₀, where the linear bound has it, to x costs at least loss(x): a fractional knapsack
 * over the reduced costs. There the secant understates the cost by error(x). So a set with that sum costs at least
 * bound + loss(x) + error(x). The least of that over x lifts the bound, and where it reaches the target, x is out
 * of range. A narrower range then has a closer secant. Between breakpoints the sum is concave, so they suffice.
 */
import { partOf, type Problem } from '../problem/problem.js';
import type { LinearBound } from './linear-bound.js';
import type { SubsetNode } from './subset-node.js';

export class RangeReduction {
  /** What the bound was lifted by. */
  lift = 0;
  private readonly ratios: Float64Array;
  private readonly sizes: Float64Array;
  /** By term: its breakpoints within the range, and loss + error at each. */
  private readonly sums: Float64Array[];
  private readonly costs: Float64Array[];
  private readonly lengths: Int32Array;
  private readonly productLifts: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly bound: LinearBound,
    private readonly order: Int32Array,
  ) {
    const byTerm = (): Float64Array[] =>
      Array.from(
        { length: 2 * problem.productCount },
        () => new Float64Array(problem.model.book.retailers.length + 2),
      );
    this.ratios = new Float64Array(problem.itemCount);
    this.sizes = new Float64Array(problem.itemCount);
    this.sums = byTerm();
    this.costs = byTerm();
    this.lengths = new Int32Array(2 * problem.productCount);
    this.productLifts = new Float64Array(problem.productCount);
  }

  /** Returns the most by which a range shrank, as a share of its width. What it cuts off costs `shortfall` more than the bound. */
  run(node: SubsetNode, shortfall: number, leastError: number): number {
    const { bound, productLifts, lengths } = this;
    const isSeparable = this.problem.width === 1;
    this.lift = 0;
    for (let l = bound.firstProduct; l < bound.endProduct; l++) {
      productLifts[l] = 0;
      for (let term = 2 * l; term < 2 * l + 2; term++) {
        lengths[term] = 0;
        const middle = (node.low[term] + node.high[term]) / 2;
        if (bound.secantError(node, term, middle) > leastError)
          productLifts[l] = Math.max(productLifts[l], this.trace(node, term));
      }
      this.lift = isSeparable ? this.lift + productLifts[l] : Math.max(this.lift, productLifts[l]);
    }
    if (this.lift >= shortfall) return 1;
    let shrunk = 0;
    for (let term = 2 * bound.firstProduct; term < 2 * bound.endProduct; term++) {
      const others = isSeparable ? this.lift - productLifts[term >> 1] : 0;
      if (lengths[term] > 0) shrunk = Math.max(shrunk, this.narrow(node, term, shortfall - others));
    }
    return shrunk;
  }

  /** Lists the breakpoints, and returns the least cost among them. */
  private trace(node: SubsetNode, term: number): number {
    const { problem, bound, order, ratios, sizes } = this;
    const { reducedCost } = bound.best;
    const sizeOf = term & 1 ? problem.ownVariance : problem.mean;
    let count = 0;
    let loss = 0;
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const part = partOf(problem, order[n], term >> 1);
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
    let sum = bound.chosen.terms[term];
    for (let n = 0; n < count && sum < high; n++) {
      const next = sum + sizes[n];
      if (next >= low) {
        if (length === 0) {
          sums[0] = Math.max(low, sum);
          least = costs[length++] =
            loss + ratios[n] * (sums[0] - sum) + bound.secantError(node, term, sums[0]);
        }
        const end = Math.min(next, high);
        sums[length] = end;
        costs[length] = loss + ratios[n] * (end - sum) + bound.secantError(node, term, end);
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

const GAPS = [1750, 701, 301, 132, 57, 23, 10, 4, 1];

/** Shell sort of two parallel arrays. A comparator callback would take most of the search's time. */
function sortByKey(keys: Float64Array, values: Float64Array, count: number): void {
  for (let step = 0; step < GAPS.length; step++) {
    const gap = GAPS[step];
    for (let n = gap; n < count; n++) {
      const key = keys[n];
      const value = values[n];
      let place = n;
      for (; place >= gap && keys[place - gap] > key; place -= gap) {
        keys[place] = keys[place - gap];
        values[place] = values[place - gap];
      }
      keys[place] = key;
      values[place] = value;
    }
  }
}
