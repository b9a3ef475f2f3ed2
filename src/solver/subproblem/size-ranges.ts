/**
 * Under SINGLE_DC every product's sums grow with the set's size, so one branch on the size narrows all their ranges.
 *
 * Among the free items, let a term's figure be κ·size + residual, with κ the mean ratio. A choice of total size s
 * then has a sum within κ·s ± the positive residuals, and also between s times the least and the greatest ratio.
 */
import type { Problem } from '../problem/problem.js';
import type { LinearBound } from './linear-bound.js';
import type { SubsetNode } from './subset-node.js';

/** Keeps rounding from cutting off a set at the end of a range. */
const MARGIN = 1e-10;

export class SizeRanges {
  /** The size's place among a node's ranges. */
  readonly term: number;

  constructor(
    private readonly problem: Problem,
    private readonly bound: LinearBound,
    private readonly order: Int32Array,
  ) {
    this.term = 2 * problem.productCount;
  }

  /** False where the size's range is empty. */
  narrow(node: SubsetNode): boolean {
    const { chosen, all } = this.bound;
    const { low, high } = node;
    const margin = MARGIN * all.size;
    const isImplied = low[this.term] <= chosen.size && high[this.term] >= all.size;
    low[this.term] = Math.max(low[this.term], chosen.size);
    high[this.term] = Math.min(high[this.term], all.size);
    if (low[this.term] > high[this.term] + margin) return false;
    if (isImplied) return true;

    const { order } = this;
    const { width, mean, size } = this.problem;
    const least = Math.max(0, low[this.term] - chosen.size - margin);
    const most = high[this.term] - chosen.size + margin;
    for (let l = 0; l < width; l++) {
      const ratio = (all.terms[2 * l] - chosen.terms[2 * l]) / (all.size - chosen.size + margin);
      let above = 0;
      let below = 0;
      let leastRatio = Infinity;
      let mostRatio = 0;
      for (let n = node.chosenEnd; n < node.freeEnd; n++) {
        const item = order[n];
        if (size[item] === 0) continue;
        const units = mean[item * width + l];
        const residual = units - ratio * size[item];
        if (residual > 0) above += residual;
        else below -= residual;
        const own = units / size[item];
        if (own < leastRatio) leastRatio = own;
        if (own > mostRatio) mostRatio = own;
      }
      if (leastRatio === Infinity) continue;
      const fewest = Math.max(leastRatio * least, ratio * least - below);
      low[2 * l] = Math.max(low[2 * l], chosen.terms[2 * l] + fewest);
      high[2 * l] = Math.min(
        high[2 * l],
        chosen.terms[2 * l] + Math.min(mostRatio * most, ratio * most + above),
      );
    }
    return true;
  }
}
