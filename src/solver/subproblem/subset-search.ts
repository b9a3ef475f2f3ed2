/**
 * The best set of items for one DC:  min b·y + stock cost(y), within its capacity. Exact for every covariance.
 *
 * A depth-first branch-and-bound on linear-bound.ts. Items are fixed by reduced cost. It branches on the range of
 * a concave term where the secant is most at fault, and else on an item that the capacity splits.
 * A search that grows too large widens its tolerance step by step, and so ends with a bound that is weaker but true.
 */
import { mostDemand, stockCost } from '../../model/stock.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import { RangeReduction } from './range-reduction.js';
import { ServingCost } from '../problem/serving-cost.js';
import { SpreadTangent } from '../problem/spread-tangent.js';
import { LinearBound, SubsetNode, Tangent } from './linear-bound.js';

export interface SubsetQuery {
  dc: number;
  /** The candidates are the first `count` of `order`, and the first `forced` of them must be served. */
  forced: number;
  count: number;
  /** The candidates' products lie in this range. */
  firstProduct: number;
  endProduct: number;
  capacity: number;
  /** Only sets below this value are of interest. */
  cutoff: number;
  tolerance: number;
  /** Nodes before the tolerance starts to widen. */
  effort: number;
  /** Guesses at the best set (by item), and at its price of room. */
  guess: Float64Array;
  price: number;
}

export interface SubsetAnswer {
  /** No set has a lower value. At most the cutoff. */
  bound: number;
  /** The best set below the cutoff, if one was found. */
  items: Int32Array | null;
  value: number;
  price: number;
}

/** The tangent is refitted when the relaxed set has moved by this share of its size. */
const REFIT_DISTANCE = 0.1;
/** With fewer free items than this, branching is cheaper than narrowing the ranges. */
const RANGES_FROM = 20;

export class SubsetSearch {
  readonly order: Int32Array;
  /** b, by item. */
  readonly netCost: Float64Array;

  nodeCount = 0;

  private readonly bound: LinearBound;
  private readonly ranges: RangeReduction;
  private readonly spreadTangent: SpreadTangent;
  private readonly servingCost: ServingCost;
  private readonly nodes: SubsetNode[] = [];
  private readonly tangents: Tangent[] = [];
  private readonly set: Int32Array;
  private readonly demand: Float64Array;
  private readonly spread: Float64Array;
  private readonly guessedSums: Float64Array;
  private query!: SubsetQuery;
  private answer!: SubsetAnswer;
  private tolerance = 0;
  private nodesLeft = 0;
  private priceScale = 0;

  constructor(
    private readonly problem: Problem,
    private readonly monitor: Monitor,
  ) {
    this.order = new Int32Array(problem.itemCount);
    this.netCost = new Float64Array(problem.itemCount);
    this.set = new Int32Array(problem.itemCount);
    this.guessedSums = new Float64Array(2 * problem.productCount);
    this.demand = new Float64Array(problem.productCount);
    this.spread = new Float64Array(problem.productCount);
    this.bound = new LinearBound(problem, this.order, this.netCost);
    this.ranges = new RangeReduction(problem, this.bound, this.order);
    this.spreadTangent = new SpreadTangent(problem);
    this.servingCost = new ServingCost(problem);
  }

  solve(query: SubsetQuery): SubsetAnswer {
    const { bound, order } = this;
    this.query = query;
    this.answer = { bound: query.cutoff, items: null, value: query.cutoff, price: query.price };
    this.tolerance = query.tolerance;
    this.nodesLeft = query.effort;
    bound.stock = this.problem.stock[query.dc];
    bound.capacity = query.capacity;
    bound.firstProduct = query.firstProduct;
    bound.endProduct = query.endProduct;
    this.demand.fill(0);
    this.spread.fill(0);

    const root = this.nodeAt(0);
    root.chosenEnd = query.forced;
    root.freeEnd = query.count;
    root.price = query.capacity === Infinity ? 0 : query.price;
    root.low.fill(0);
    root.high.fill(Infinity);
    bound.stock.forEach((terms, l) => (root.high[2 * l] = mostDemand(terms, query.capacity)));
    root.tangent = this.tangentAt(0);
    const { width, product, mean, ownVariance } = this.problem;
    this.guessedSums.fill(0);
    let stakes = Math.abs(query.cutoff);
    for (let n = 0; n < query.count; n++) {
      root.tangent.point[order[n]] = n < query.forced ? 1 : query.guess[order[n]];
      stakes += Math.abs(this.netCost[order[n]]);
      for (let part = order[n] * width; part < (order[n] + 1) * width; part++) {
        this.guessedSums[2 * product[part]] += root.tangent.point[order[n]] * mean[part];
        this.guessedSums[2 * product[part] + 1] += root.tangent.point[order[n]] * ownVariance[part];
      }
    }
    this.priceScale = query.capacity > 0 ? (0.1 * stakes) / query.capacity : stakes;
    this.fit(root);
    this.explore(0);
    this.answer.bound = Math.min(this.answer.bound, this.answer.value);
    return this.answer;
  }

  private explore(depth: number): void {
    const { bound, order } = this;
    const node = this.nodes[depth];
    let value: number;
    for (let refits = 0; ;) {
      this.monitor.work += node.freeEnd + 30;
      if (this.nodeCount % 64 === 0) this.monitor.checkpoint();
      this.nodeCount++;
      if (node.chosenEnd === node.freeEnd) return this.trySet(node, node.chosenEnd);
      if (!bound.prepare(node)) return;
      value = bound.maximise(node, this.answer.value - this.tolerance, this.priceScale);
      if (this.prunes(value)) return;
      this.tryRelaxedSet(node);
      if (--this.nodesLeft < 0) this.widenTolerance(value);
      if (this.prunes(value)) return;
      const free = node.freeEnd - node.chosenEnd;
      const item = this.splitItem(node);
      const term = this.worstTerm(node);
      const error = bound.secantError(node, term, bound.mixedSum(term));
      const shortfall = this.answer.value - this.tolerance - value;
      let narrowed = 0;
      if (free >= RANGES_FROM && error > 0.1 * shortfall) {
        narrowed = this.ranges.run(node, shortfall, 0.05 * shortfall);
        if (this.prunes(value + this.ranges.lift)) return;
        if (narrowed > 0) this.answer.bound = Math.min(this.answer.bound, value + shortfall);
      }
      this.fixByReducedCost(node, value);
      const shrunk = node.freeEnd - node.chosenEnd < 0.7 * free || narrowed > 0.3;
      const stuck = item < 0 && error < 0.2 * shortfall;
      const refitted = refits < 3 && this.refit(node, depth, stuck ? 0 : REFIT_DISTANCE, refits);
      if (refitted) refits++;
      if (shrunk || (refitted && stuck)) continue;
      if (error >= (item < 0 ? 0.2 : 0.5) * shortfall) return this.branchOnTerm(depth, term);
      const position = order.indexOf(item < 0 ? this.mostDoubtfulItem(node) : item, node.chosenEnd);
      if (position >= 0 && position < node.freeEnd) return this.branchOnItem(depth, position);
    }
  }

  private prunes(value: number): boolean {
    if (Number.isNaN(value)) value = -Infinity;
    else if (value < this.answer.value - this.tolerance) return false;
    this.answer.bound = Math.min(this.answer.bound, value);
    return true;
  }

  private widenTolerance(value: number): void {
    this.tolerance = Math.max(2 * this.tolerance, (this.answer.value - value) / 4);
    this.nodesLeft = this.query.effort / 10;
  }

  /** Costs the relaxed set that fits, unless a quick lower estimate already rules it out. */
  private tryRelaxedSet(node: SubsetNode): void {
    const { demand, spread, query } = this;
    const { sums, reducedCost } = this.bound.under;
    for (let l = query.firstProduct; l < query.endProduct; l++) {
      demand[l] = sums.terms[2 * l];
      spread[l] = node.tangent.ownWeight[l] * Math.sqrt(sums.terms[2 * l + 1]) + sums.linear[l];
    }
    const estimate = sums.laneCost + stockCost(this.bound.stock, query.capacity, demand, spread);
    if (estimate >= this.answer.value - 0.01 * this.tolerance) return;
    let size = node.chosenEnd;
    for (let n = size; n < node.freeEnd; n++)
      if (reducedCost[this.order[n]] < 0) this.set[size++] = this.order[n];
    this.trySet(node, size);
  }

  /** The node's chosen items, and what stands after them in `set` up to `size`. */
  private trySet(node: SubsetNode, size: number): void {
    const { set, answer, query } = this;
    for (let n = 0; n < node.chosenEnd; n++) set[n] = this.order[n];
    let value = this.servingCost.ofStock(query.dc, set, size, query.capacity);
    for (let n = 0; n < size; n++) value += this.netCost[set[n]];
    if (value >= answer.value) return;
    answer.value = value;
    answer.items = set.slice(0, size);
    answer.price = node.price;
  }

  private fixByReducedCost(node: SubsetNode, value: number): void {
    const { reducedCost } = this.bound.best;
    const shortfall = this.answer.value - this.tolerance - value;
    let least = Infinity;
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const cost = reducedCost[this.order[n]];
      if (Math.abs(cost) < shortfall) continue;
      least = Math.min(least, Math.abs(cost));
      if (cost < 0) this.swap(n, node.chosenEnd++);
      else this.swap(n--, --node.freeEnd);
    }
    this.answer.bound = Math.min(this.answer.bound, value + least);
  }

  private worstTerm(node: SubsetNode): number {
    let worst = 2 * this.query.firstProduct;
    let worstError = -Infinity;
    for (let term = worst; term < 2 * this.query.endProduct; term++) {
      const error = this.bound.secantError(node, term, this.bound.mixedSum(term));
      if (error > worstError) {
        worst = term;
        worstError = error;
      }
    }
    return worst;
  }

  /** The bulkiest item that is in on one side of the peak and out on the other, or -1. */
  private splitItem(node: SubsetNode): number {
    const { over, under } = this.bound;
    let bulkiest = -1;
    let largest = 0;
    for (let n = node.chosenEnd; n < node.freeEnd && over !== under; n++) {
      const item = this.order[n];
      if (over.reducedCost[item] < 0 === under.reducedCost[item] < 0) continue;
      const bulk = Math.abs(under.reducedCost[item] - over.reducedCost[item]);
      if (bulk > largest) {
        bulkiest = item;
        largest = bulk;
      }
    }
    return bulkiest;
  }

  /** Where the tangent is at fault: the free item that adds most to the spread. */
  private mostDoubtfulItem(node: SubsetNode): number {
    let doubtful = this.order[node.chosenEnd];
    for (let n = node.chosenEnd + 1; n < node.freeEnd; n++) {
      if (this.sizeOf(this.order[n]) > this.sizeOf(doubtful)) doubtful = this.order[n];
    }
    return doubtful;
  }

  private sizeOf(item: number): number {
    const { width, stdDev } = this.problem;
    let size = 0;
    for (let part = item * width; part < (item + 1) * width; part++) size += stdDev[part];
    return size;
  }

  /** Moves the tangent towards the relaxed set, in ever shorter steps, if it is further away than `distance`. */
  private refit(node: SubsetNode, depth: number, distance: number, refits: number): boolean {
    const { over, under, overShare } = this.bound;
    const { order } = this;
    const old = node.tangent.point;
    const step = 1 / (refits + 1);
    const target = (n: number): number => {
      if (n < node.chosenEnd) return 1;
      const share =
        (over.reducedCost[order[n]] < 0 ? overShare : 0) +
        (under.reducedCost[order[n]] < 0 ? 1 - overShare : 0);
      return old[order[n]] + step * (share - old[order[n]]);
    };
    let moved = 0;
    let size = 0;
    for (let n = 0; n < node.freeEnd; n++) {
      const share = target(n);
      moved += Math.abs(share - old[order[n]]) * this.sizeOf(order[n]);
      size += share * this.sizeOf(order[n]);
    }
    if (size === 0 || moved < distance * size) return false;
    const tangent = this.tangentAt(depth);
    for (let n = 0; n < node.freeEnd; n++) tangent.point[order[n]] = target(n);
    node.tangent = tangent;
    this.fit(node);
    return true;
  }

  private fit({ tangent, freeEnd }: SubsetNode): void {
    const { dc, firstProduct, endProduct } = this.query;
    for (let l = firstProduct; l < endProduct; l++) {
      tangent.ownWeight[l] = this.spreadTangent.fit(
        dc,
        l,
        this.order,
        freeEnd,
        tangent.point,
        tangent.linear,
      );
    }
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
    const node = this.nodes[depth];
    const item = this.order[position];
    const inFirst = this.query.guess[item] > 0.5;
    this.swap(position, node.chosenEnd);
    for (let side = 0; side < 2; side++) {
      const child = this.childOf(depth);
      if (inFirst === (side === 0)) this.swap(this.order.indexOf(item, node.chosenEnd), child.chosenEnd++);
      else this.swap(this.order.indexOf(item, node.chosenEnd), --child.freeEnd);
      this.explore(depth + 1);
    }
  }

  private childOf(depth: number): SubsetNode {
    const child = this.nodeAt(depth + 1);
    child.copy(this.nodes[depth]);
    return child;
  }

  private nodeAt(depth: number): SubsetNode {
    return (this.nodes[depth] ??= new SubsetNode(this.problem.productCount, this.tangentAt(0)));
  }

  private tangentAt(depth: number): Tangent {
    return (this.tangents[depth] ??= new Tangent(this.problem));
  }

  private swap(a: number, b: number): void {
    const item = this.order[a];
    this.order[a] = this.order[b];
    this.order[b] = item;
  }
}
