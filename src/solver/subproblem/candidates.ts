/** The items that could be in a DC's best set at given multipliers. Most cannot pay, and are never searched. */
import type { Problem } from '../problem/problem.js';

export interface Subproblem {
  dc: number;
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
  private readonly totalDemand: Float64Array;
  private readonly rootCost: Float64Array;

  /** `netCost` is filled in, by item, with each candidate's lane cost less its multiplier. */
  constructor(
    private readonly problem: Problem,
    private readonly netCost: Float64Array,
  ) {
    this.items = new Int32Array(problem.itemCount);
    this.totalDemand = new Float64Array(problem.productCount);
    this.rootCost = new Float64Array(problem.productCount);
  }

  /**
   * By item, for those in the lanes: at least what serving it adds to the subproblem's least value.
   * The cost of its lane counts, and the least that it can add to the cost of ordering.
   */
  entryCosts(request: Subproblem, costs: Float64Array): void {
    const { dc, lanes, multipliers } = request;
    const { laneCost, rising } = this.problem;
    this.gather(request);
    this.sumDemand(dc);
    for (const item of lanes) {
      const netCost = laneCost[dc][item] - multipliers[item];
      const ordering = netCost >= 0 && rising[item] ? this.leastOrdering(item, 1) : 0;
      costs[item] = Math.max(0, netCost + ordering - this.relief(dc, item));
    }
  }

  /** Lists the forced items and then those that might pay. Returns the least that their lanes can net. */
  gather({ dc, lanes, soleDc, multipliers }: Subproblem): number {
    const { items, netCost } = this;
    const { rising } = this.problem;
    const laneCost = this.problem.laneCost[dc];
    let forced = 0;
    let count = 0;
    let least = 0;
    for (let n = 0; n < lanes.length; n++) {
      const item = lanes[n];
      const cost = laneCost[item] - multipliers[item];
      if (soleDc[item] === dc) {
        items[count++] = items[forced];
        items[forced++] = item;
        least += cost;
      } else if (cost < 0 || (!rising[item] && cost < this.relief(dc, item))) {
        items[count++] = item;
        least += Math.min(0, cost);
      } else continue;
      netCost[item] = cost;
    }
    this.forced = forced;
    this.count = count;
    return least;
  }

  /** The most that an item can save by offsetting others' variance. Where room has a price, there is no limit. */
  private relief(dc: number, item: number): number {
    const { rising, capacity, stock, width, product, stdDev } = this.problem;
    if (rising[item]) return 0;
    if (capacity[dc] < Infinity) return Infinity;
    let saving = 0;
    for (let part = item * width; part < (item + 1) * width; part++) {
      const { safetyFactor, holding, leadTime } = stock[dc][product[part]];
      saving += safetyFactor * holding * Math.sqrt(leadTime) * stdDev[part];
    }
    return saving;
  }

  /** Ordering costs A·√D, so an item adds least to it when it joins all the others. */
  dropUnprofitable(dc: number): void {
    const { items } = this;
    for (let before = Infinity; this.count < 0.9 * before;) {
      before = this.count;
      this.sumDemand(dc);
      this.count = this.forced;
      for (let n = this.forced; n < before; n++) {
        const item = items[n];
        const pays = !this.problem.rising[item] || this.netCost[item] + this.leastOrdering(item, 0) < 0;
        if (pays) items[this.count++] = item;
      }
    }
  }

  private sumDemand(dc: number): void {
    const { width, product, mean, stock } = this.problem;
    this.totalDemand.fill(0);
    for (let n = 0; n < this.count; n++) {
      for (let part = this.items[n] * width, end = part + width; part < end; part++) {
        this.totalDemand[product[part]] += mean[part];
      }
    }
    stock[dc].forEach(
      ({ orderWeight, holding }, l) => (this.rootCost[l] = Math.sqrt(2 * orderWeight * holding)),
    );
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
