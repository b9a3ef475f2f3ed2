/**
 * The best set of items for one DC:  min b·y + stock cost(y), within its limits. Exact for every covariance.
 *
 * A depth-first branch-and-bound on linear-bound.ts. Items are fixed by reduced cost. It branches where the bound
 * is most at fault: on the longest lane, on the range of a concave term or of the set's size, or on an item.
 */
import { mostDemand } from '../../model/stock/room.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import { SUBSET_SEARCH } from '../tuning.js';
import { BestSet } from './best-set.js';
import { LinearBound } from './linear-bound.js';
import { LongestLane } from './longest-lane.js';
import { PriceSearch } from './price-search.js';
import type { SubsetAnswer, SubsetQuery } from './query.js';
import { RangeReduction } from './range-reduction.js';
import { SizeRanges } from './size-ranges.js';
import { SubsetNode } from './subset-node.js';
import { Tangents } from './tangents.js';

/** As a share of its top. What a secant misses over a narrower range is rounding. */
const NARROWEST_RANGE = 1e-7;
const WORK_BETWEEN_CHECKPOINTS = 2e4;

export class SubsetSearch {
  /** By DC, then limit: the prices at the root of its last search, from which the next starts. */
  readonly rootPrices: Float64Array[];

  private readonly order: Int32Array;
  private readonly bound: LinearBound;
  private readonly prices: PriceSearch;
  private readonly ranges: RangeReduction;
  private readonly sizes: SizeRanges;
  private readonly longestLane: LongestLane;
  private readonly tangents: Tangents;
  private readonly best: BestSet;
  private readonly nodes: SubsetNode[] = [];
  /** The query's guess by item, and its sums by term. They say which side of a branch comes first. */
  private readonly guess: Float64Array;
  private readonly guessedSums: Float64Array;
  private query!: SubsetQuery;
  private nextCheckpoint = 0;

  /** `netCost` is b, by item. */
  constructor(
    private readonly problem: Problem,
    private readonly netCost: Float64Array,
    private readonly monitor: Monitor,
  ) {
    const order = (this.order = new Int32Array(problem.itemCount));
    this.rootPrices = problem.capacities.map(() => new Float64Array(problem.limitCount));
    this.guess = new Float64Array(problem.itemCount);
    this.guessedSums = new Float64Array(2 * problem.productCount + 1);
    this.bound = new LinearBound(problem, order, netCost);
    this.prices = new PriceSearch(problem, this.bound, order);
    this.ranges = new RangeReduction(problem, this.bound, order);
    this.sizes = new SizeRanges(problem, this.bound, order);
    this.longestLane = new LongestLane(problem, this.prices, order);
    this.tangents = new Tangents(problem, this.prices, order);
    this.best = new BestSet(problem, order, netCost);
  }

  solve(query: SubsetQuery): SubsetAnswer {
    const { stock, capacities } = this.problem;
    this.query = this.bound.query = query;
    this.best.start(query);

    const root = this.nodeAt(0);
    root.chosenEnd = query.forced;
    root.freeEnd = query.count;
    root.tangentAge = 0;
    root.prices.set(query.prices ?? this.rootPrices[query.dc]);
    for (let l = query.firstProduct; l < query.endProduct; l++) {
      root.low[2 * l] = root.low[2 * l + 1] = root.transit[l] = 0;
      root.high[2 * l] = mostDemand(stock[query.dc][l], capacities[query.dc]);
      root.high[2 * l + 1] = Infinity;
    }
    root.low[this.sizes.term] = 0;
    root.high[this.sizes.term] = Infinity;
    this.takeCandidates();
    this.tangents.start(query, root, this.guess);
    this.explore(0);
    if (!query.prices) this.rootPrices[query.dc].set(root.prices);
    return this.best.answer;
  }

  private takeCandidates(): void {
    const { order, guess, guessedSums, query } = this;
    const { width, product, mean, ownVariance, size } = this.problem;
    for (let n = 0; n < query.count; n++) guess[(order[n] = query.items[n])] = Number(n < query.forced);
    for (let n = 0; query.guess && n < query.guess.length; n++) guess[query.guess[n]] = 1;
    for (let term = 2 * query.firstProduct; term < 2 * query.endProduct; term++) guessedSums[term] = 0;
    guessedSums[this.sizes.term] = 0;
    let magnitude = Math.abs(query.cutoff);
    for (let n = 0; n < query.count; n++) {
      const item = order[n];
      magnitude += Math.abs(this.netCost[item]);
      guessedSums[this.sizes.term] += guess[item] * size[item];
      for (let part = item * width; part < (item + 1) * width; part++) {
        guessedSums[2 * product[part]] += guess[item] * mean[part];
        guessedSums[2 * product[part] + 1] += guess[item] * ownVariance[part];
      }
    }
    this.prices.magnitude = magnitude;
    // Where the guess lacks a product, the tangent is fitted at the items whose lanes pay.
    for (let n = 0; n < query.count; n++) {
      const term = width > 1 ? this.sizes.term : 2 * product[order[n]];
      if (guessedSums[term] === 0 && this.netCost[order[n]] < 0) guess[order[n]] = 0.5;
    }
  }

  private explore(depth: number): void {
    const { bound, prices, best, monitor } = this;
    const { width, expires } = this.problem;
    const node = this.nodes[depth];
    for (let refits = 0; ;) {
      monitor.work += ((node.freeEnd + 30) * (width + 1)) / 2;
      if (monitor.work > this.nextCheckpoint) {
        this.nextCheckpoint = monitor.work + WORK_BETWEEN_CHECKPOINTS;
        monitor.checkpoint();
      }
      if (node.chosenEnd === node.freeEnd) return best.tryChosen(node, node.chosenEnd);
      bound.sum(node);
      if ((width > 1 && !this.sizes.narrow(node)) || !bound.prepare(node)) return;
      const value = prices.maximise(node, best.target);
      if (best.prunes(value)) return;
      best.tryRelaxed(node, prices.under, bound.estimate(prices.under, node));
      best.countNode(value);
      if (best.prunes(value)) return;

      const shortfall = best.target - value;
      const item = prices.splitItem(node);
      const term = this.worstTerm(node);
      const error = this.errorOf(node, term) / shortfall;
      const laneError = expires ? this.longestLane.error(node, this.query) / shortfall : 0;
      let shrunk = this.fixByReducedCost(node, value);
      if (error > SUBSET_SEARCH.worthNarrowing || width > 1) {
        const narrowed = this.ranges.run(node, prices.best.reducedCost, shortfall);
        if (best.prunes(value + this.ranges.lift)) return;
        if (narrowed > 0) best.discard(best.target);
        shrunk = Math.max(shrunk, narrowed);
      }
      const blamesTangent = item < 0 && !(Math.max(error, laneError) >= SUBSET_SEARCH.worthSplitting);
      const refitted =
        refits < SUBSET_SEARCH.mostRefits + (node.freeEnd - node.chosenEnd) / SUBSET_SEARCH.itemsPerRefit &&
        this.tangents.follow(node, depth, blamesTangent ? 0 : SUBSET_SEARCH.refitDistance);
      if (refitted) refits++;
      if (shrunk > SUBSET_SEARCH.worthRepeating || (refitted && blamesTangent)) continue;

      const threshold = item < 0 ? SUBSET_SEARCH.worthSplitting : SUBSET_SEARCH.worseThanItem;
      if (laneError >= Math.max(error, threshold)) {
        if (this.longestLane.isAnyBeyond(node)) return this.branchOnLongestLane(depth);
      } else if (error >= threshold) return this.branchOnTerm(depth, term);
      const position = this.order.indexOf(
        item < 0 ? this.mostDoubtfulItem(node, shortfall) : item,
        node.chosenEnd,
      );
      if (position >= 0 && position < node.freeEnd) return this.branchOnItem(depth, position);
    }
  }

  /** The term whose secant is most at fault in the mix, or the size while its range is wide. */
  private worstTerm(node: SubsetNode): number {
    const size = this.sizes.term;
    const isWide = node.low[size] < (1 - SUBSET_SEARCH.narrowSize) * node.high[size];
    if (this.problem.width > 1 && isWide && this.prices.mixedSize < 2 * node.high[size]) return size;
    let worst = 2 * this.query.firstProduct;
    let worstError = -Infinity;
    for (let term = worst; term < 2 * this.query.endProduct; term++) {
      const error = this.errorOf(node, term);
      if (error > worstError) {
        worst = term;
        worstError = error;
      }
    }
    return worst;
  }

  private errorOf(node: SubsetNode, term: number): number {
    if (!(node.high[term] - node.low[term] > NARROWEST_RANGE * node.high[term])) return 0;
    if (term < this.sizes.term) return this.bound.secantError(node, term, this.prices.mixedSum(term));
    let error = 0;
    for (let demandTerm = 0; demandTerm < term; demandTerm += 2) error += this.errorOf(node, demandTerm);
    return error;
  }

  /** The free item that is largest for how sure the bound is of it. */
  private mostDoubtfulItem(node: SubsetNode, shortfall: number): number {
    const { reducedCost } = this.prices.best;
    let doubtful = -1;
    let greatest = -1;
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const item = this.order[n];
      const doubt = this.tangents.sizes[item] / (1 + Math.abs(reducedCost[item]) / shortfall || 1);
      if (doubt > greatest) {
        doubtful = item;
        greatest = doubt;
      }
    }
    return doubtful;
  }

  /** Returns the share of the free items that it fixed. */
  private fixByReducedCost(node: SubsetNode, value: number): number {
    const { bound, order } = this;
    const { reducedCost } = this.prices.best;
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
    const { low, high } = this.nodes[depth];
    const isSize = term === this.sizes.term;
    const margin = (high[term] - low[term]) * (isSize ? 0.25 : 0.01);
    const sum = isSize ? this.prices.mixedSize : this.prices.mixedSum(term);
    const split = Math.max(low[term] + margin, Math.min(high[term] - margin, sum));
    const highFirst = this.guessedSums[term] > split;
    for (let side = 0; side < 2; side++) {
      const child = this.childOf(depth);
      if (highFirst === (side === 0)) child.low[term] = Math.max(low[term], split);
      else child.high[term] = Math.min(high[term], split);
      child.tangentAge = 0;
      this.explore(depth + 1);
    }
  }

  private branchOnLongestLane(depth: number): void {
    const { longestLane } = this;
    const { product, threshold } = longestLane;
    const farFirst = longestLane.isAnyBeyond(this.nodes[depth], this.guess);
    for (let side = 0; side < 2; side++) {
      const child = this.childOf(depth);
      longestLane.restrict(child, product, threshold, farFirst === (side === 0));
      child.tangentAge = 0;
      this.explore(depth + 1);
    }
  }

  private branchOnItem(depth: number, position: number): void {
    const { chosenEnd } = this.nodes[depth];
    const item = this.order[position];
    const inFirst = this.guess[item] > 0.5;
    for (let side = 0; side < 2; side++) {
      const child = this.childOf(depth);
      const end = inFirst === (side === 0) ? child.chosenEnd++ : --child.freeEnd;
      this.swap(this.order.indexOf(item, chosenEnd), end);
      this.explore(depth + 1);
    }
  }

  private childOf(depth: number): SubsetNode {
    const child = this.nodeAt(depth + 1);
    child.copy(this.nodes[depth], this.query);
    child.tangentAge = Math.min(child.tangentAge, SUBSET_SEARCH.inheritedAge);
    return child;
  }

  private nodeAt(depth: number): SubsetNode {
    return (this.nodes[depth] ??= new SubsetNode(this.problem, this.tangents.at(0)));
  }

  private swap(a: number, b: number): void {
    const item = this.order[a];
    this.order[a] = this.order[b];
    this.order[b] = item;
  }
}
