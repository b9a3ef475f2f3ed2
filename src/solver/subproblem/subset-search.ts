/**
 * The best set of items for one DC:  min b·y + stock cost(y), within its capacity. Exact for every covariance.
 *
 * A depth-first branch-and-bound on linear-bound.ts. Items are fixed by reduced cost. It branches on the range of
 * a concave term where the secant is most at fault, and else on an item that the capacity splits.
 */
import { mostDemand } from '../../model/stock.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import { BestSet } from './best-set.js';
import { LinearBound } from './linear-bound.js';
import type { SubsetAnswer, SubsetQuery } from './query.js';
import { RangeReduction } from './range-reduction.js';
import { SubsetNode } from './subset-node.js';
import { Tangents } from './tangents.js';

/** The tangent is refitted when the relaxed set has moved by this share of its size. */
const REFIT_DISTANCE = 0.1;
const MOST_REFITS = 3;

/** A node that has lost this share of its free items, or of a range, is bounded again before it is split. */
const WORTH_REPEATING = 0.3;
/** A secant's error, as a share of what the bound falls short by. */
const ERROR = { negligible: 0.05, worthNarrowing: 0.1, worthSplitting: 0.2, worseThanItem: 0.5 };
const NODES_BETWEEN_CHECKPOINTS = 64;

export class SubsetSearch {
  readonly order: Int32Array;
  /** b, by item. */
  readonly netCost: Float64Array;

  private readonly bound: LinearBound;
  private readonly ranges: RangeReduction;
  private readonly tangents: Tangents;
  private readonly best: BestSet;
  private readonly nodes: SubsetNode[] = [];
  /** By term: its sum over the query's guess. */
  private readonly guessedSums: Float64Array;
  private query!: SubsetQuery;
  private priceScale = Infinity;
  private nodeCount = 0;

  constructor(
    private readonly problem: Problem,
    private readonly monitor: Monitor,
  ) {
    this.order = new Int32Array(problem.itemCount);
    this.netCost = new Float64Array(problem.itemCount);
    this.guessedSums = new Float64Array(2 * problem.productCount);
    this.bound = new LinearBound(problem, this.order, this.netCost);
    this.ranges = new RangeReduction(problem, this.bound, this.order);
    this.tangents = new Tangents(problem, this.bound, this.order);
    this.best = new BestSet(problem, this.order, this.netCost);
  }

  solve(query: SubsetQuery): SubsetAnswer {
    const { order, guessedSums } = this;
    const { width, product, mean, ownVariance, stock } = this.problem;
    this.query = query;
    this.best.start(query);
    this.bound.start(query);

    const root = this.nodeAt(0);
    root.chosenEnd = query.forced;
    root.freeEnd = query.count;
    root.price = query.capacity === Infinity ? 0 : query.price;
    for (let term = 2 * query.firstProduct; term < 2 * query.endProduct; term++) {
      root.low[term] = guessedSums[term] = 0;
      root.high[term] = term & 1 ? Infinity : mostDemand(stock[query.dc][term >> 1], query.capacity);
    }
    this.tangents.start(query, root);
    const { point } = root.tangent;
    let stakes = Math.abs(query.cutoff);
    for (let n = 0; n < query.count; n++) {
      const item = order[n];
      stakes += Math.abs(this.netCost[item]);
      for (let part = item * width; part < (item + 1) * width; part++) {
        guessedSums[2 * product[part]] += point[item] * mean[part];
        guessedSums[2 * product[part] + 1] += point[item] * ownVariance[part];
      }
    }
    this.priceScale = query.capacity > 0 ? (0.1 * stakes) / query.capacity : stakes;
    this.explore(0);
    return this.best.answer;
  }

  private explore(depth: number): void {
    const { bound, best, tangents } = this;
    const node = this.nodes[depth];
    for (let refits = 0; ;) {
      this.monitor.work += node.freeEnd + 30;
      if (++this.nodeCount % NODES_BETWEEN_CHECKPOINTS === 0) this.monitor.checkpoint();
      if (node.chosenEnd === node.freeEnd) return best.tryChosen(node, node.chosenEnd);
      if (!bound.prepare(node)) return;
      const value = bound.maximise(node, best.target, this.priceScale);
      if (best.prunes(value)) return;
      best.tryRelaxed(node, bound.under);
      best.countNode(value);
      if (best.prunes(value)) return;

      const shortfall = best.target - value;
      const item = bound.splitItem(node);
      const term = bound.worstTerm(node);
      const error = bound.secantError(node, term, bound.mixedSum(term)) / shortfall;
      let shrunk = this.fixByReducedCost(node, value);
      if (error > ERROR.worthNarrowing) {
        const narrowed = this.ranges.run(node, shortfall, ERROR.negligible * shortfall);
        if (best.prunes(value + this.ranges.lift)) return;
        if (narrowed > 0) best.discard(best.target);
        shrunk = Math.max(shrunk, narrowed);
      }
      const blamesTangent = item < 0 && !(error >= ERROR.worthSplitting);
      const refitted =
        refits < MOST_REFITS &&
        tangents.follow(node, depth, 1 / (refits + 1), blamesTangent ? 0 : REFIT_DISTANCE);
      if (refitted) refits++;
      if (shrunk > WORTH_REPEATING || (refitted && blamesTangent)) continue;
      if (error >= (item < 0 ? ERROR.worthSplitting : ERROR.worseThanItem))
        return this.branchOnTerm(depth, term);
      const position = this.order.indexOf(item < 0 ? tangents.mostDoubtfulItem(node) : item, node.chosenEnd);
      if (position >= 0 && position < node.freeEnd) return this.branchOnItem(depth, position);
    }
  }

  /** Returns the share of the free items that it fixed. */
  private fixByReducedCost(node: SubsetNode, value: number): number {
    const { bound, order } = this;
    const { reducedCost } = bound.best;
    const shortfall = this.best.target - value;
    const free = node.freeEnd - node.chosenEnd;
    let least = Infinity;
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const cost = reducedCost[order[n]];
      if (!(Math.abs(cost) >= shortfall)) continue;
      least = Math.min(least, Math.abs(cost));
      if (cost < 0) {
        bound.choose(node, order[n]);
        this.swap(n, node.chosenEnd++);
      } else this.swap(n--, --node.freeEnd);
    }
    if (least < Infinity) this.best.discard(value + least);
    return 1 - (node.freeEnd - node.chosenEnd) / free;
  }

  private branchOnTerm(depth: number, term: number): void {
    const split = this.bound.mixedSum(term);
    const { low, high } = this.nodes[depth];
    const highFirst = this.guessedSums[term] > split;
    for (let side = 0; side < 2; side++) {
      const child = this.childOf(depth);
      if (highFirst === (side === 0)) child.low[term] = Math.max(low[term], split);
      else child.high[term] = Math.min(high[term], split);
      this.explore(depth + 1);
    }
  }

  private branchOnItem(depth: number, position: number): void {
    const { chosenEnd } = this.nodes[depth];
    const item = this.order[position];
    const inFirst = this.query.guess[item] > 0.5;
    for (let side = 0; side < 2; side++) {
      const child = this.childOf(depth);
      const end = inFirst === (side === 0) ? child.chosenEnd++ : --child.freeEnd;
      this.swap(this.order.indexOf(item, chosenEnd), end);
      this.explore(depth + 1);
    }
  }

  private childOf(depth: number): SubsetNode {
    const child = this.nodeAt(depth + 1);
    child.copy(this.nodes[depth]);
    return child;
  }

  private nodeAt(depth: number): SubsetNode {
    return (this.nodes[depth] ??= new SubsetNode(this.problem.productCount, this.tangents.at(0)));
  }

  private swap(a: number, b: number): void {
    const item = this.order[a];
    this.order[a] = this.order[b];
    this.order[b] = item;
  }
}
