import { leadTimeSpread, stockCost } from '../../model/stock.js';
import { pooledVariance } from '../../scenario/covariance.js';
import type { Problem } from './problem.js';

/** The exact cost of a DC's stock for a set of items, worked out afresh. */
export class ServingCost {
  /** D and t of the last set, by product. */
  readonly demand: Float64Array;
  readonly spread: Float64Array;

  private readonly retailers: number[][];

  constructor(private readonly problem: Problem) {
    this.demand = new Float64Array(problem.productCount);
    this.spread = new Float64Array(problem.productCount);
    this.retailers = Array.from(this.demand, () => []);
  }

  /** Infinity where the first `count` items do not fit into `capacity`. */
  ofStock(dc: number, items: Int32Array, count: number, capacity: number): number {
    const { problem, demand, spread, retailers } = this;
    const { width, product, mean, covariance, retailer } = problem;
    for (let l = 0; l < demand.length; l++) {
      demand[l] = 0;
      retailers[l] = [];
    }
    for (let n = 0; n < count; n++) {
      for (let part = items[n] * width, end = part + width; part < end; part++) {
        demand[product[part]] += mean[part];
        retailers[product[part]].push(retailer[items[n]]);
      }
    }
    for (let l = 0; l < demand.length; l++)
      spread[l] = leadTimeSpread(
        problem.stock[dc][l],
        demand[l],
        pooledVariance(covariance[l], retailers[l]),
      );
    return stockCost(problem.stock[dc], capacity, demand, spread);
  }

  /** With the DC's fixed cost and its lanes. It may give Infinity for any cost of `limit` or more. */
  total(dc: number, items: Int32Array, limit = Infinity): number {
    const laneCost = this.problem.laneCost[dc];
    let cost = this.problem.fixedCost[dc];
    for (let n = 0; n < items.length && cost < limit; n++) cost += laneCost[items[n]];
    return cost < limit ? cost + this.ofStock(dc, items, items.length, this.problem.capacity[dc]) : Infinity;
  }
}
