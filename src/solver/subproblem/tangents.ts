/**
 * The tangents of spread-tangent.ts that the subset search works with, one for each depth.
 *
 * Any tangent is a true bound, and it is tight near the point where it was fitted. So it follows the relaxed set,
 * in ever shorter steps, as the Frank–Wolfe method does.
 */
import type { Problem } from '../problem/problem.js';
import { SpreadTangent } from '../problem/spread-tangent.js';
import type { LinearBound } from './linear-bound.js';
import type { SubsetQuery } from './query.js';
import type { SubsetNode } from './subset-node.js';

export class Tangent {
  /** By item: where it was fitted. */
  readonly point: Float64Array;
  /** By part. */
  readonly linear: Float64Array;
  /** By product: the coefficient of √(d·y). */
  readonly ownWeight: Float64Array;

  constructor({ itemCount, width, productCount }: Problem) {
    this.point = new Float64Array(itemCount);
    this.linear = new Float64Array(itemCount * width);
    this.ownWeight = new Float64Array(productCount);
  }
}

export class Tangents {
  private readonly byDepth: Tangent[] = [];
  private readonly spreadTangent: SpreadTangent;
  /** By item: the sum of its standard deviations. */
  private readonly sizes: Float64Array;
  private readonly target: Float64Array;
  private query!: SubsetQuery;

  constructor(
    private readonly problem: Problem,
    private readonly bound: LinearBound,
    private readonly order: Int32Array,
  ) {
    this.spreadTangent = new SpreadTangent(problem);
    this.target = new Float64Array(problem.itemCount);
    this.sizes = new Float64Array(problem.itemCount);
    problem.stdDev.forEach((stdDev, part) => (this.sizes[Math.floor(part / problem.width)] += stdDev));
  }

  at(depth: number): Tangent {
    return (this.byDepth[depth] ??= new Tangent(this.problem));
  }

  /** Fits the root's tangent at the query's guess. */
  start(query: SubsetQuery, root: SubsetNode): void {
    this.query = query;
    for (let n = 0; n < query.count; n++) this.target[n] = n < query.forced ? 1 : query.guess[this.order[n]];
    this.fitAtTarget(root, 0);
  }

  /** Goes a `step` of the way to the relaxed set, unless that moves less than `leastMove` of the set's size. */
  follow(node: SubsetNode, depth: number, step: number, leastMove: number): boolean {
    const { order, sizes, target } = this;
    const { overShare } = this.bound;
    const over = this.bound.over.reducedCost;
    const under = this.bound.under.reducedCost;
    const old = node.tangent.point;
    let moved = 0;
    let size = 0;
    for (let n = 0; n < node.freeEnd; n++) {
      const item = order[n];
      const share = (over[item] < 0 ? overShare : 0) + (under[item] < 0 ? 1 - overShare : 0);
      target[n] = n < node.chosenEnd ? 1 : old[item] + step * (share - old[item]);
      moved += Math.abs(target[n] - old[item]) * sizes[item];
      size += target[n] * sizes[item];
    }
    if (size === 0 || moved < leastMove * size) return false;
    this.fitAtTarget(node, depth);
    return true;
  }

  /** The item to branch on where the tangent is at fault: the free one that adds most to the spread. */
  mostDoubtfulItem(node: SubsetNode): number {
    const { order, sizes } = this;
    let doubtful = order[node.chosenEnd];
    for (let n = node.chosenEnd + 1; n < node.freeEnd; n++) {
      if (sizes[order[n]] > sizes[doubtful]) doubtful = order[n];
    }
    return doubtful;
  }

  private fitAtTarget(node: SubsetNode, depth: number): void {
    const { order, target } = this;
    const { dc, firstProduct, endProduct } = this.query;
    const { point, linear, ownWeight } = (node.tangent = this.at(depth));
    for (let n = 0; n < node.freeEnd; n++) point[order[n]] = target[n];
    for (let l = firstProduct; l < endProduct; l++)
      ownWeight[l] = this.spreadTangent.fit(dc, l, order, node.freeEnd, point, linear);
  }
}
