/**
 * The items that could be in a subproblem's best set at given multipliers. Most cannot pay, and are never searched.
 *
 * An item can lower a DC's stock cost in two ways: by offsetting variance, and by turning perishable stock faster.
 * The second saves up to w·χ·Φ(u) for each unit of demand, so the search works with a limit on the score u. That
 * understates the cost of sets with a higher score, which keeps bounds true. The pricer raises the limit when the
 * best set meets it, and never lowers it, so an earlier bound also holds under a later limit.
 */
import { leastCostPerDemand, leastRootCost, mostCostPerDeviation } from '../../model/stock/stock-bound.js';
import type { Problem } from '../problem/problem.js';
import type { Scope } from '../problem/serving-cost.js';

export interface Subproblem extends Scope {
  /** Those for the scope's products. */
  lanes: Int32Array;
  /** The DC must serve the items that name it here. */
  soleDc: Int32Array;
  multipliers: Float64Array;
}

export class Candidates {
  /** The first `count` are the candidates, and the first `forced` of those must be served. */
  readonly items: Int32Array;
  forced = 0;
  count = 0;
  /** By item: the least that it adds to any set, apart from its share of ordering. */
  private readonly leastCost: Float64Array;
  /** By product. */
  private readonly totalDemand: Float64Array;
  private readonly rootCost: Float64Array;
  private readonly demandCost: Float64Array;
  private readonly deviationCost: Float64Array;

  /** `netCost` is filled in, by item, with each candidate's lane cost less its multiplier. */
  constructor(
    private readonly problem: Problem,
    private readonly netCost: Float64Array,
  ) {
    this.items = new Int32Array(problem.itemCount);
    this.leastCost = new Float64Array(problem.itemCount);
    this.totalDemand = new Float64Array(problem.productCount);
    this.rootCost = new Float64Array(problem.productCount);
    this.demandCost = new Float64Array(problem.productCount);
    this.deviationCost = new Float64Array(problem.productCount);
  }

  /** By item, for those in the lanes: at least what serving it adds to the subproblem's least value. */
  entryCosts(subproblem: Subproblem, scoreLimits: Float64Array, costs: Float64Array): void {
    const { lanes } = subproblem;
    this.gather(subproblem, scoreLimits);
    this.sumDemand(subproblem);
    for (let n = 0; n < lanes.length; n++) {
      const least = this.leastCost[lanes[n]];
      costs[lanes[n]] = least >= 0 ? least + this.leastOrdering(lanes[n], 1) : 0;
    }
  }

  /**
   * Lists the forced items and then those that might pay, and returns the least that their lanes can net.
   * Without `scoreLimits` it overlooks what an item saves in expiry, which suits a heuristic.
   */
  gather(subproblem: Subproblem, scoreLimits: Float64Array | null): number {
    const { dc, lanes, soleDc, multipliers } = subproblem;
    const { items, netCost, leastCost, demandCost } = this;
    const { rising, width, product, mean } = this.problem;
    const laneCost = this.problem.laneCost[dc];
    const hasDemandCost = this.setRates(subproblem, scoreLimits);
    let forced = 0;
    let count = 0;
    let floor = 0;
    for (let n = 0; n < lanes.length; n++) {
      const item = lanes[n];
      const cost = laneCost[item] - multipliers[item];
      let least = rising[item] ? cost : cost - this.varianceRelief(item);
      for (let part = item * width, end = part + width; hasDemandCost && part < end; part++)
        least += demandCost[product[part]] * mean[part];
      leastCost[item] = least;
      if (soleDc[item] === dc) {
        items[count++] = items[forced];
        items[forced++] = item;
        floor += cost;
      } else if (least < 0) {
        items[count++] = item;
        if (cost < 0) floor += cost;
      } else continue;
      netCost[item] = cost;
    }
    this.forced = forced;
    this.count = count;
    return floor;
  }

  /** Ordering costs A·√D, so an item adds least to it when it joins all the others. */
  dropUnprofitable(scope: Scope): void {
    const { items } = this;
    for (let before = Infinity; this.count < 0.9 * before;) {
      before = this.count;
      this.sumDemand(scope);
      this.count = this.forced;
      for (let n = this.forced; n < before; n++) {
        const item = items[n];
        if (this.leastCost[item] + this.leastOrdering(item, 0) < 0) items[this.count++] = item;
      }
    }
  }

  /** Says whether any cost per unit of demand is other than 0. */
  private setRates(
    { dc, firstProduct, endProduct, prices }: Scope,
    scoreLimits: Float64Array | null,
  ): boolean {
    const { stock, capacities } = this.problem;
    let hasDemandCost = false;
    for (let l = firstProduct; l < endProduct; l++) {
      const terms = stock[dc][l];
      const price = prices ? prices[terms.room] : 0;
      const throughputCost = prices ? prices[prices.length - 1] * terms.unitSpace : 0;
      const isCrowded = !prices && capacities[dc][terms.room] < Infinity;
      this.rootCost[l] = leastRootCost(terms, price);
      this.demandCost[l] =
        leastCostPerDemand(terms, price, scoreLimits ? scoreLimits[l] : -Infinity) + throughputCost;
      this.deviationCost[l] = mostCostPerDeviation(terms, isCrowded ? Infinity : price);
      hasDemandCost ||= this.demandCost[l] !== 0;
    }
    return hasDemandCost;
  }

  /** The most that an item can save by offsetting others' variance. */
  private varianceRelief(item: number): number {
    const { width, product, stdDev } = this.problem;
    let saving = 0;
    for (let part = item * width; part < (item + 1) * width; part++)
      if (stdDev[part] > 0) saving += this.deviationCost[product[part]] * stdDev[part];
    return saving;
  }

  private sumDemand({ firstProduct, endProduct }: Scope): void {
    const { width, product, mean } = this.problem;
    const { totalDemand, items } = this;
    for (let l = firstProduct; l < endProduct; l++) totalDemand[l] = 0;
    for (let n = 0; n < this.count; n++) {
      for (let part = items[n] * width, end = part + width; part < end; part++)
        totalDemand[product[part]] += mean[part];
    }
  }

  /** By the slope of the root at the total demand, which `newcomer` (0 or 1) says the item is not yet part of. */
  private leastOrdering(item: number, newcomer: number): number {
    const { width, product, mean } = this.problem;
    let cost = 0;
    for (let part = item * width, end = part + width; part < end; part++) {
      const total = this.totalDemand[product[part]] + newcomer * mean[part];
      if (total > 0) cost += (this.rootCost[product[part]] * mean[part]) / (2 * Math.sqrt(total));
    }
    return cost;
  }
}
