/**
 * A plan under repair, which prices a move in constant time.
 *
 * A DC may be over-full. Its price of room is capped at `penalty`, which turns the capacity into a convex charge:
 * see model/stock.ts.
 */
import { leadTimeSpread, productCostAt, roomPrice, stockCostAt } from '../../model/stock.js';
import { covarianceBetween } from '../../scenario/covariance.js';
import type { Problem } from '../problem/problem.js';
import type { Solution } from '../problem/solution.js';
import { Load } from './load.js';

export const NONE = -1;

export class WorkingPlan implements Solution {
  readonly open: Uint8Array;
  readonly dcOf: Int32Array;
  readonly loads: Load[];
  openDcs: number[] = [];
  /** Rises with every change. */
  clock = 1;
  /** Moves priced, as a measure of work that does not depend on the wall clock. */
  work = 0;

  private penalty = 0;
  private readonly position: Int32Array;
  private readonly demand: Float64Array;
  private readonly spread: Float64Array;

  constructor(readonly problem: Problem) {
    this.open = new Uint8Array(problem.dcCount);
    this.dcOf = new Int32Array(problem.itemCount).fill(NONE);
    this.position = new Int32Array(problem.itemCount);
    this.loads = Array.from(this.open, (_, dc) => new Load(problem, dc));
    this.demand = new Float64Array(problem.productCount);
    this.spread = new Float64Array(problem.productCount);
  }

  /** Of the items that have a DC. */
  get cost(): number {
    const { fixedCost, laneCost } = this.problem;
    let cost = 0;
    for (const dc of this.openDcs) {
      cost += fixedCost[dc] + this.loads[dc].stockCost;
      for (const item of this.loads[dc].items) cost += laneCost[dc][item];
    }
    return cost;
  }

  get fits(): boolean {
    return this.openDcs.every((dc) => this.loads[dc].price < Infinity);
  }

  get isPenalised(): boolean {
    return this.openDcs.some((dc) => this.loads[dc].price > this.penalty);
  }

  priceAt(dc: number): number {
    return Math.min(this.loads[dc].price, this.penalty);
  }

  setPenalty(penalty: number): void {
    if (penalty === this.penalty) return;
    const lower = Math.min(penalty, this.penalty);
    this.penalty = penalty;
    for (const dc of this.openDcs) if (this.loads[dc].price > lower) this.recost(dc);
  }

  setOpen(dc: number, open: boolean): void {
    if (this.open[dc] === Number(open)) return;
    this.open[dc] = Number(open);
    this.openDcs = open
      ? [...this.openDcs, dc].sort((a, b) => a - b)
      : this.openDcs.filter((other) => other !== dc);
    this.loads[dc].changedAt = ++this.clock;
  }

  /** To an open DC, or to NONE. */
  move(item: number, to: number): void {
    const from = this.dcOf[item];
    if (from === to) return;
    this.relist(item, to);
    if (from !== NONE) this.recost(from);
    if (to !== NONE) this.recost(to);
  }

  moveAll(items: Iterable<number>, to: number): void {
    this.reassign(items, () => to);
  }

  snapshot(): Solution {
    return { open: this.open.slice(), dcOf: this.dcOf.slice() };
  }

  restore({ open, dcOf }: Solution): void {
    for (let dc = 0; dc < open.length; dc++) this.setOpen(dc, open[dc] === 1);
    this.reassign(dcOf.keys(), (item) => dcOf[item]);
  }

  /**
   * The change in a DC's cost, lanes included, if one item joins and another leaves; either may be NONE.
   * A change of `limit` or more may be understated, but never to below the limit.
   */
  change(dc: number, joins: number, leaves: number, limit = Infinity): number {
    const { width, product, laneCost, capacity } = this.problem;
    const { demand, spread } = this;
    const stock = this.problem.stock[dc];
    const load = this.loads[dc];
    const price = this.priceAt(dc);
    this.work++;
    for (let l = 0; l < demand.length; l++) {
      demand[l] = load.demand[l];
      spread[l] = load.spread[l];
    }
    let change = 0;
    for (let p = 0; p < width; p++) {
      const joining = joins === NONE ? NONE : joins * width + p;
      const leaving = leaves === NONE ? NONE : leaves * width + p;
      if (joins !== NONE && leaves !== NONE && product[joining] === product[leaving]) {
        change += this.changeProduct(dc, product[joining], joining, leaving, price);
      } else {
        if (joins !== NONE) change += this.changeProduct(dc, product[joining], joining, NONE, price);
        if (leaves !== NONE) change += this.changeProduct(dc, product[leaving], NONE, leaving, price);
      }
    }
    const lanes = (joins === NONE ? 0 : laneCost[dc][joins]) - (leaves === NONE ? 0 : laneCost[dc][leaves]);
    // The cost is a maximum over prices, so the old price gives a lower bound.
    if (lanes + change >= limit || capacity[dc] === Infinity) return lanes + change;
    const newPrice = Math.min(roomPrice(stock, capacity[dc], demand, spread), this.penalty);
    if (newPrice === price) return lanes + change;
    return lanes + stockCostAt(stock, capacity[dc], demand, spread, newPrice) - load.stockCost;
  }

  private changeProduct(dc: number, l: number, joining: number, leaving: number, price: number): number {
    const { mean, covariance, retailer, width } = this.problem;
    const load = this.loads[dc];
    const terms = this.problem.stock[dc][l];
    let demand = load.demand[l];
    let variance = load.variance[l];
    if (leaving !== NONE) {
      const isLast = load.parts[l] === 1;
      demand = isLast ? 0 : Math.max(0, demand - mean[leaving]);
      variance = isLast ? 0 : variance - load.varianceWith(leaving, 1);
    }
    if (joining !== NONE) {
      demand += mean[joining];
      variance += load.varianceWith(joining, 0);
      if (leaving !== NONE) {
        variance -=
          2 *
          covarianceBetween(covariance[l], retailer[(joining / width) | 0], retailer[(leaving / width) | 0]);
      }
    }
    this.demand[l] = demand;
    this.spread[l] = leadTimeSpread(terms, demand, variance);
    return (
      productCostAt(terms, demand, this.spread[l], price) -
      productCostAt(terms, load.demand[l], load.spread[l], price)
    );
  }

  /** Costs each DC once, however many of its items move. */
  private reassign(items: Iterable<number>, dcFor: (item: number) => number): void {
    const touched = new Set<number>();
    for (const item of items) {
      const to = dcFor(item);
      if (this.dcOf[item] === to) continue;
      touched.add(this.dcOf[item]).add(to);
      this.relist(item, to);
    }
    for (const dc of touched) if (dc !== NONE) this.recost(dc);
  }

  private relist(item: number, to: number): void {
    const from = this.dcOf[item];
    this.dcOf[item] = to;
    if (from !== NONE) {
      const { items } = this.loads[from];
      const last = items.pop() as number;
      if (last !== item) items[(this.position[last] = this.position[item])] = last;
      this.loads[from].tally(item, -1);
    }
    if (to !== NONE) {
      this.position[item] = this.loads[to].items.push(item) - 1;
      this.loads[to].tally(item, 1);
    }
  }

  private recost(dc: number): void {
    this.loads[dc].recost(this.penalty);
    this.loads[dc].changedAt = ++this.clock;
  }
}
