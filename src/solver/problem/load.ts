/**
 * The items at one DC, kept so that a move is priced in constant time. For each product it holds the demand, the
 * two longest lanes, and V·y as a sum of standard deviations and a vector for the dense block.
 */
import { DcStock } from '../../model/stock/dc-stock.js';
import { covarianceBetween } from '../../scenario/in-force/covariance.js';
import type { Problem } from './problem.js';

export const NONE = -1;

export class Load {
  readonly stock: DcStock;
  /** By product. Under SINGLE_DC there is one list for all. */
  readonly members: number[][];
  count = 0;
  laneCost = 0;

  /** By item: its place in its list, counting from 1. */
  private readonly position: Int32Array;
  private readonly variance: Float64Array;
  private readonly stdDevs: Float64Array;
  private readonly secondTransit: Float64Array;
  private readonly blockCovariance: Float64Array[];

  constructor(
    private readonly problem: Problem,
    readonly dc: number,
  ) {
    const { productCount, width, covariance } = problem;
    this.stock = new DcStock(problem.stock[dc], problem.capacities[dc]);
    this.members = Array.from({ length: width > 1 ? 1 : productCount }, () => []);
    this.position = new Int32Array(problem.itemCount);
    this.variance = new Float64Array(productCount);
    this.stdDevs = new Float64Array(productCount);
    this.secondTransit = new Float64Array(productCount);
    this.blockCovariance = covariance.map(({ block }) =>
      block.length > 0 ? new Float64Array(block.length) : NO_BLOCK,
    );
  }

  /** A copy. */
  get items(): number[] {
    return ([] as number[]).concat(...this.members);
  }

  has(item: number): boolean {
    return this.position[item] > 0;
  }

  add(item: number): void {
    const list = this.listOf(item);
    this.position[item] = list.push(item);
    this.tally(item, list, 1);
  }

  remove(item: number): void {
    const list = this.listOf(item);
    const last = list.pop() as number;
    if (last !== item) list[(this.position[last] = this.position[item]) - 1] = last;
    this.position[item] = 0;
    this.tally(item, list, -1);
  }

  /**
   * The change in the DC's cost, lanes included, if one item joins and another leaves; either may be NONE.
   * A change of `limit` or more may be understated, but never to below the limit.
   */
  change(joins: number, leaves: number, limit = Infinity): number {
    const laneCost = this.problem.laneCost[this.dc];
    const lanes = (joins === NONE ? 0 : laneCost[joins]) - (leaves === NONE ? 0 : laneCost[leaves]);
    if (!this.problem.expires || limit < Infinity) {
      const change = lanes + this.stockChange(joins, leaves, false);
      if (!this.problem.expires || change >= limit) return change;
    }
    return lanes + this.stockChange(joins, leaves, true);
  }

  /** The cost of one more unit of daily demand like that which the DC has. */
  marginalCost(l: number): number {
    const { demand, variance, transit } = this.stock.products[l];
    if (demand === 0) return 0;
    this.stock.startTrial();
    this.stock.tryProduct(l, 1.001 * demand, 1.002 * variance, transit, false);
    return this.stock.trialChange() / (0.001 * demand);
  }

  private listOf(item: number): number[] {
    return this.members[this.problem.width > 1 ? 0 : this.problem.product[item]];
  }

  private stockChange(joins: number, leaves: number, isExact: boolean): number {
    const { width, product } = this.problem;
    this.stock.startTrial();
    if (width === 1 && joins !== NONE && leaves !== NONE && product[joins] !== product[leaves]) {
      this.tryProduct(product[joins], joins, NONE, isExact);
      this.tryProduct(product[leaves], NONE, leaves, isExact);
    } else if (width === 1) this.tryProduct(product[joins === NONE ? leaves : joins], joins, leaves, isExact);
    else for (let l = 0; l < width; l++) this.tryProduct(l, joins, leaves, isExact);
    return this.stock.trialChange();
  }

  private tryProduct(l: number, joins: number, leaves: number, isExact: boolean): void {
    const { mean, covariance, retailer, width, expires } = this.problem;
    const offset = width > 1 ? l : 0;
    let { demand, transit } = this.stock.products[l];
    let variance = this.variance[l];
    if (leaves !== NONE) {
      const part = leaves * width + offset;
      const isLast = this.members[l - offset].length === 1;
      demand = isLast ? 0 : Math.max(0, demand - mean[part]);
      variance = isLast ? 0 : variance - this.varianceWith(leaves, part, l, 1);
      if (expires && this.problem.transit[this.dc][part] === transit) transit = this.secondTransit[l];
    }
    if (joins !== NONE) {
      const part = joins * width + offset;
      demand += mean[part];
      variance += this.varianceWith(joins, part, l, 0);
      if (leaves !== NONE)
        variance -= 2 * covarianceBetween(covariance[l], retailer[joins], retailer[leaves]);
      if (expires) transit = Math.max(transit, this.problem.transit[this.dc][part]);
    }
    this.stock.tryProduct(l, demand, variance, transit, isExact);
  }

  /** What a part adds to the variance of the others. `member` is 1 where it is in the load itself. */
  private varianceWith(item: number, part: number, l: number, member: number): number {
    const { uniform, blockPosition } = this.problem.covariance[l];
    const sigma = this.problem.stdDev[part];
    const position = blockPosition[this.problem.retailer[item]];
    const dense = position >= 0 ? this.blockCovariance[l][position] : 0;
    return sigma * sigma + 2 * sigma * (uniform * (this.stdDevs[l] - member * sigma) + dense);
  }

  /** Adds an item to the sums, or takes it out. `list` already has the change. */
  private tally(item: number, list: number[], sign: 1 | -1): void {
    const { width, product, mean, stdDev, covariance, retailer, expires } = this.problem;
    this.count += sign;
    this.laneCost = this.count === 0 ? 0 : this.laneCost + sign * this.problem.laneCost[this.dc][item];
    for (let part = item * width; part < (item + 1) * width; part++) {
      const l = product[part];
      const { blockPosition, extra } = covariance[l];
      const dense = this.blockCovariance[l];
      let demand = Math.max(0, this.stock.products[l].demand + sign * mean[part]);
      this.variance[l] += sign * this.varianceWith(item, part, l, sign < 0 ? 1 : 0);
      this.stdDevs[l] += sign * stdDev[part];
      const row = blockPosition[retailer[item]] * dense.length;
      const weight = sign * stdDev[part];
      if (row >= 0) for (let n = 0; n < dense.length; n++) dense[n] += weight * extra[row + n];
      // Starting again from exact zeros keeps rounding from building up.
      if (list.length === 0) {
        demand = this.variance[l] = this.stdDevs[l] = 0;
        dense.fill(0);
      }
      this.stock.update(l, demand, this.variance[l], expires ? this.longestTransit(part, list, sign) : 0);
    }
  }

  /** Also keeps the second longest up to date. */
  private longestTransit(part: number, list: number[], sign: 1 | -1): number {
    const { width, product } = this.problem;
    const transit = this.problem.transit[this.dc];
    const l = product[part];
    let longest = this.stock.products[l].transit;
    if (transit[part] < this.secondTransit[l]) return longest;
    if (sign > 0) {
      this.secondTransit[l] = Math.min(longest, transit[part]);
      return Math.max(longest, transit[part]);
    }
    let second = (longest = 0);
    for (let n = 0; n < list.length; n++) {
      const days = transit[list[n] * width + (part % width)];
      second = Math.max(second, Math.min(longest, days));
      longest = Math.max(longest, days);
    }
    this.secondTransit[l] = second;
    return longest;
  }
}

const NO_BLOCK = new Float64Array(0);
