/**
 * The prices of a DC's limits that make the linear bound highest. The bound is concave in each price, so cutting
 * planes find its peak along one. Where several limits bind, they take turns.
 */
import type { Problem } from '../problem/problem.js';
import { SUBSET_SEARCH } from '../tuning.js';
import type { LinearBound } from './linear-bound.js';
import type { SubsetNode } from './subset-node.js';
import { Trial } from './trial.js';

/** After the first turn, a limit gets another only if it is off by this share of its capacity. */
const LEAST_IMBALANCE = 1e-3;

export class PriceSearch {
  /** The trials on either side of the peak; the same one where the peak is at a price of 0. */
  over: Trial;
  under: Trial;
  /** The weight of `over` in the mix of the two that just fills the limit. */
  overShare = 0;
  /** A sum of money that the subproblem is about, from which a first price is guessed. */
  magnitude = NaN;

  private readonly trials: Trial[];

  constructor(
    private readonly problem: Problem,
    private readonly bound: LinearBound,
    private readonly order: Int32Array,
  ) {
    this.trials = [new Trial(problem), new Trial(problem), new Trial(problem)];
    this.over = this.under = this.trials[0];
  }

  get best(): Trial {
    return this.over.value > this.under.value ? this.over : this.under;
  }

  /** Looks for the peak, but no further than is needed to tell whether it reaches `target`. */
  maximise(node: SubsetNode, target: number): number {
    const { prices } = node;
    const first = (this.over = this.under = this.trials[0]);
    this.overShare = 0;
    for (let limit = 0; limit < prices.length; limit++) first.prices[limit] = prices[limit];
    this.bound.run(first, node);
    if (this.bound.query.prices) return first.value;
    for (let turn = 0, last = -1; turn <= prices.length && this.best.value < target; turn++) {
      last = this.leastBalanced(last);
      if (last < 0) break;
      this.climb(node, last, target);
      prices[last] = this.best.prices[last];
    }
    return this.best.value;
  }

  /** The term's sum in the mix of the two trials. */
  mixedSum(term: number): number {
    return this.overShare * this.over.sums.terms[term] + (1 - this.overShare) * this.under.sums.terms[term];
  }

  get mixedSize(): number {
    return this.overShare * this.over.sums.size + (1 - this.overShare) * this.under.sums.size;
  }

  /** How much of a free item is in the mix. */
  shareOf(item: number): number {
    return (
      (this.over.reducedCost[item] < 0 ? this.overShare : 0) +
      (this.under.reducedCost[item] < 0 ? 1 - this.overShare : 0)
    );
  }

  /** The bulkiest item that is in on one side of the peak and out on the other, or -1. */
  splitItem(node: SubsetNode): number {
    const over = this.over.reducedCost;
    const under = this.under.reducedCost;
    let bulkiest = -1;
    let largest = 0;
    for (let n = node.chosenEnd; n < node.freeEnd && over !== under; n++) {
      const item = this.order[n];
      const bulk = over[item] < 0 === under[item] < 0 ? 0 : Math.abs(under[item] - over[item]);
      if (bulk > largest) {
        bulkiest = item;
        largest = bulk;
      }
    }
    return bulkiest;
  }

  /** The limit that the mix most exceeds, or leaves unused at a price. -1 where none is worth a turn. */
  private leastBalanced(last: number): number {
    const { over, under, overShare } = this;
    const capacities = this.problem.capacities[this.bound.query.dc];
    let worst = -1;
    let largest = last < 0 ? 0 : LEAST_IMBALANCE;
    for (let limit = 0; limit < capacities.length; limit++) {
      if (limit === last || capacities[limit] === Infinity) continue;
      const excess = overShare * over.excess[limit] + (1 - overShare) * under.excess[limit];
      const imbalance = (under.prices[limit] > 0 ? Math.abs(excess) : excess) / capacities[limit];
      if (imbalance > largest) {
        worst = limit;
        largest = imbalance;
      }
    }
    return worst;
  }

  private climb(node: SubsetNode, limit: number, target: number): void {
    const capacity = this.problem.capacities[this.bound.query.dc][limit];
    let over: Trial | null = null;
    let under: Trial | null = null;
    let trial = this.best;
    let stride = 1.15;
    for (let step = 0; ; step++) {
      let price = trial.prices[limit];
      if (trial.excess[limit] > 0) over = trial;
      else under = trial;
      if (trial.value >= target || (price === 0 && under)) {
        over = under = trial;
        break;
      }
      if (step === SUBSET_SEARCH.mostTrials) break;
      if (over && under) {
        const low = over.prices[limit];
        const high = under.prices[limit];
        const fall = over.excess[limit] - under.excess[limit];
        price = low + (under.value - over.value - under.excess[limit] * (high - low)) / fall;
        const reached = Math.max(over.value, under.value);
        const ceiling = over.value + over.excess[limit] * (price - low);
        if (ceiling - reached <= 0.25 * (target - reached) || !(price > low && price < high)) break;
      } else {
        if (!over) price = stride > 2 ? 0 : price / stride;
        else if (price > 0) price *= stride;
        else price = capacity > 0 ? (0.1 * this.magnitude) / capacity : this.magnitude;
        stride = Math.min(stride * stride, 1e3);
      }
      let spare = 0;
      while (this.trials[spare] === over || this.trials[spare] === under) spare++;
      trial = this.trials[spare];
      for (let other = 0; other < node.prices.length; other++) trial.prices[other] = node.prices[other];
      trial.prices[limit] = price;
      this.bound.run(trial, node);
    }
    this.over = (over ?? under) as Trial;
    this.under = (under ?? over) as Trial;
    const slack = this.under.excess[limit];
    this.overShare = this.over === this.under ? 0 : slack / (slack - this.over.excess[limit]);
  }
}
