/**
 * The incumbent of a subset search, and the least bound of all that the search has thrown away.
 * A search that grows too large has its tolerance widened step by step, and so ends with a weaker bound that is true.
 */
import type { Problem } from '../problem/problem.js';
import { ServingCost } from '../problem/serving-cost.js';
import type { SubsetAnswer, SubsetQuery } from './query.js';
import type { SubsetNode } from './subset-node.js';
import type { Trial } from './trial.js';

export class BestSet {
  private query!: SubsetQuery;
  private items: Int32Array | null = null;
  private value = Infinity;
  private bound = Infinity;
  private tolerance = Infinity;
  private nodesLeft = Infinity;
  private readonly servingCost: ServingCost;
  private readonly set: Int32Array;

  constructor(
    problem: Problem,
    private readonly order: Int32Array,
    private readonly netCost: Float64Array,
  ) {
    this.servingCost = new ServingCost(problem);
    this.set = new Int32Array(problem.itemCount);
  }

  /** A node with a bound of this or more need not be searched. */
  get target(): number {
    return this.value - this.tolerance;
  }

  get answer(): SubsetAnswer {
    return { bound: Math.min(this.bound, this.value), items: this.items };
  }

  start(query: SubsetQuery): void {
    this.query = query;
    this.items = null;
    this.value = this.bound = query.cutoff;
    this.tolerance = query.tolerance;
    this.nodesLeft = query.effort;
  }

  /** Notes that sets with this bound are being thrown away. One that is NaN says nothing about them. */
  discard(bound: number): void {
    this.bound = Number.isNaN(bound) ? -Infinity : Math.min(this.bound, bound);
  }

  prunes(bound: number): boolean {
    if (bound < this.target) return false;
    this.discard(bound);
    return true;
  }

  countNode(bound: number): void {
    if (--this.nodesLeft >= 0) return;
    this.tolerance = Math.max(2 * this.tolerance, (this.value - bound) / 4);
    this.nodesLeft = this.query.effort / 10;
  }

  /** Costs a trial's set, unless its `estimate` already rules it out. */
  tryRelaxed(node: SubsetNode, { reducedCost }: Trial, estimate: number): void {
    const { order, set } = this;
    if (estimate >= this.value - 0.01 * this.tolerance) return;
    let size = node.chosenEnd;
    for (let n = size; n < node.freeEnd; n++) if (reducedCost[order[n]] < 0) set[size++] = order[n];
    this.tryChosen(node, size);
  }

  /** Costs the node's chosen items, with what stands after them in `set` up to `size`. */
  tryChosen(node: SubsetNode, size: number): void {
    const { set, query } = this;
    for (let n = 0; n < node.chosenEnd; n++) set[n] = this.order[n];
    let value = this.servingCost.ofStock(query, set, size, query.scoreLimits);
    for (let n = 0; n < size; n++) value += this.netCost[set[n]];
    if (!(value < this.value)) return;
    this.value = value;
    this.items = set.slice(0, size);
  }
}
