/**
 * A plan under repair, which prices a move in constant time.
 *
 * A DC may be over-full. Its price of room is capped at `penalty`, which turns the capacity into a convex charge:
 * see model/stock.ts. Each DC keeps V·y up to date, as a sum of standard deviations and a vector for the dense block.
 */
import { leadTimeSpread, productCostAt, roomPrice, stockCostAt } from '../../model/stock.js';
import { covarianceBetween } from '../../scenario/covariance.js';
import type { Problem } from '../problem/problem.js';
import type { Solution } from '../problem/solution.js';

export const NONE = -1;

/** What one DC holds, by product. */
class Load {
  readonly items: number[] = [];
  readonly demand: Float64Array;
  readonly variance: Float64Array;
  readonly stdDevs: Float64Array;
  readonly spread: Float64Array;
  readonly parts: Int32Array;
  readonly blockCovariance: Float64Array[] = [];
  stockCost = 0;
  /** Before the cap. */
  price = 0;
  changedAt = 1;

  constructor(productCount: number) {
    this.demand = new Float64Array(productCount);
    this.variance = new Float64Array(productCount);
    this.stdDevs = new Float64Array(productCount);
    this.spread = new Float64Array(productCount);
    this.parts = new Int32Array(productCount);
  }
}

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
    this.loads = Array.from(this.open, () => new Load(problem.productCount));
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

  snapshot(): Solution {
    return { open: this.open.slice(), dcOf: this.dcOf.slice() };
  }

  restore({ open, dcOf }: Solution): void {
    const touched = new Set<number>();
    for (let item = 0; item < dcOf.length; item++) {
      if (this.dcOf[item] === dcOf[item]) continue;
      touched.add(this.dcOf[item]).add(dcOf[item]);
      this.relist(item, dcOf[item]);
    }
    for (let dc = 0; dc < open.length; dc++) this.setOpen(dc, open[dc] === 1);
    for (const dc of touched) if (dc !== NONE) this.recost(dc);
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
      variance = isLast ? 0 : variance - this.varianceWith(load, leaving, 1);
    }
    if (joining !== NONE) {
      demand += mean[joining];
      variance += this.varianceWith(load, joining, 0);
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

  /** What a part adds to the variance of the others in a load. `member` is 1 where it is in that load itself. */
  private varianceWith(load: Load, part: number, member: number): number {
    const { product, stdDev, covariance, retailer, width } = this.problem;
    const l = product[part];
    const { uniform, blockPosition } = covariance[l];
    const sigma = stdDev[part];
    const position = blockPosition[retailer[(part / width) | 0]];
    const dense = position >= 0 && load.parts[l] > 0 ? load.blockCovariance[l][position] : 0;
    return sigma * sigma + 2 * (uniform * sigma * (load.stdDevs[l] - member * sigma) + dense);
  }

  private relist(item: number, to: number): void {
    const from = this.dcOf[item];
    this.dcOf[item] = to;
    if (from !== NONE) {
      const { items } = this.loads[from];
      const last = items.pop() as number;
      if (last !== item) items[(this.position[last] = this.position[item])] = last;
      this.tally(from, item, -1);
    }
    if (to !== NONE) {
      this.position[item] = this.loads[to].items.push(item) - 1;
      this.tally(to, item, 1);
    }
  }

  private tally(dc: number, item: number, sign: 1 | -1): void {
    const { width, product, mean, stdDev, covariance, retailer, stock } = this.problem;
    const load = this.loads[dc];
    for (let part = item * width; part < (item + 1) * width; part++) {
      const l = product[part];
      const { block, blockPosition, extra } = covariance[l];
      const dense = (load.blockCovariance[l] ??= new Float64Array(block.length));
      load.variance[l] += sign * this.varianceWith(load, part, sign < 0 ? 1 : 0);
      load.demand[l] = Math.max(0, load.demand[l] + sign * mean[part]);
      load.stdDevs[l] += sign * stdDev[part];
      load.parts[l] += sign;
      const row = blockPosition[retailer[item]] * block.length;
      if (row >= 0) for (let n = 0; n < block.length; n++) dense[n] += sign * extra[row + n];
      // Starting again from exact zeros keeps rounding from building up.
      if (load.parts[l] === 0) {
        load.demand[l] = load.variance[l] = load.stdDevs[l] = 0;
        dense.fill(0);
      }
      load.spread[l] = leadTimeSpread(stock[dc][l], load.demand[l], load.variance[l]);
    }
  }

  private recost(dc: number): void {
    const { stock, capacity } = this.problem;
    const load = this.loads[dc];
    load.price = roomPrice(stock[dc], capacity[dc], load.demand, load.spread);
    load.stockCost = stockCostAt(stock[dc], capacity[dc], load.demand, load.spread, this.priceAt(dc));
    load.changedAt = ++this.clock;
  }
}
