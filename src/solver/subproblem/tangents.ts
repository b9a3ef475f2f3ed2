/**
 * The tangents of deviation-tangent.ts that the subset search works with, one for each depth.
 *
 * Any tangent is a true bound, and it is tight near the point where it was fitted. So it follows the relaxed set,
 * in ever shorter steps, as the Frank–Wolfe method does. The score of expiry is taken at the same point.
 */
import { DeviationTangent } from '../problem/deviation-tangent.js';
import type { Problem } from '../problem/problem.js';
import { SUBSET_SEARCH } from '../tuning.js';
import type { PriceSearch } from './price-search.js';
import type { SubsetQuery } from './query.js';
import type { SubsetNode } from './subset-node.js';
import { Tangent } from './tangent.js';

export class Tangents {
  /** By item: the sum of its standard deviations, and a little for its mean. */
  readonly sizes: Float64Array;
  private readonly byDepth: Tangent[] = [];
  private readonly deviationTangent: DeviationTangent;
  private readonly target: Float64Array;
  private query!: SubsetQuery;

  constructor(
    private readonly problem: Problem,
    private readonly prices: PriceSearch,
    private readonly order: Int32Array,
  ) {
    const { stdDev, mean, width } = problem;
    this.deviationTangent = new DeviationTangent(problem);
    this.target = new Float64Array(problem.itemCount);
    this.sizes = new Float64Array(problem.itemCount);
    for (let part = 0; part < mean.length; part++)
      this.sizes[Math.floor(part / width)] += stdDev[part] + mean[part] / 100;
  }

  at(depth: number): Tangent {
    return (this.byDepth[depth] ??= new Tangent(this.problem));
  }

  /** Fits the root's tangent at a guess, by item. */
  start(query: SubsetQuery, root: SubsetNode, guess: Float64Array): void {
    this.query = query;
    for (let n = 0; n < query.count; n++) this.target[n] = guess[this.order[n]];
    this.fitAtTarget(root, 0);
  }

  /** Goes part of the way to the relaxed set, unless that moves less than `leastMove` of the set's size. */
  follow(node: SubsetNode, depth: number, leastMove: number): boolean {
    const { order, sizes, target } = this;
    const old = node.tangent.point;
    const step = SUBSET_SEARCH.stepRule / (node.tangentAge + SUBSET_SEARCH.stepRule);
    let moved = 0;
    let size = 0;
    for (let n = 0; n < node.freeEnd; n++) {
      const item = order[n];
      target[n] = n < node.chosenEnd ? 1 : old[item] + step * (this.prices.shareOf(item) - old[item]);
      moved += Math.abs(target[n] - old[item]) * sizes[item];
      size += target[n] * sizes[item];
    }
    if (size === 0 || moved <= leastMove * size) return false;
    node.tangentAge++;
    this.fitAtTarget(node, depth);
    return true;
  }

  private fitAtTarget(node: SubsetNode, depth: number): void {
    const { order, target, deviationTangent } = this;
    const { point, linear, ownWeight, demand, variance } = (node.tangent = this.at(depth));
    for (let n = 0; n < node.freeEnd; n++) point[order[n]] = target[n];
    for (let l = this.query.firstProduct; l < this.query.endProduct; l++) {
      ownWeight[l] = deviationTangent.fit(l, order, node.freeEnd, point, linear);
      demand[l] = deviationTangent.demand;
      variance[l] = deviationTangent.variance;
    }
  }
}
