import { leadTimeSpread, stockCost } from '../../model/stock.js';
import { pooledVariance } from '../../scenario/covariance.js';
import { partOf, type Problem } from './problem.js';

/** The exact cost of a DC's stock for a set of items, worked out afresh. */
export class ServingCost {
  /** D and t of the last set, by product. */
  readonly demand: Float64Array;
  readonly spread: Float64Array;

  constructor(private readonly problem: Problem) {
    this.demand = new Float64Array(problem.productCount);
    this.spread = new Float64Array(problem.productCount);
  }

  /** Infinity where the first `count` items do not fit into `capacity`. */
  ofStock(dc: number, items: Int32Array, count: number, capacity: number): number {
    const { problem, demand, spread } = this;
    for (let l = 0; l < problem.productCount; l++) {
      const retailers: number[] = [];
      demand[l] = 0;
      for (let n = 0; n < count; n++) {
        const part = partOf(problem, items[n], l);
        if (part < 0) continue;
        demand[l] += problem.mean[part];
        retailers.push(problem.retailer[items[n]]);
      }
      spread[l] = leadTimeSpread(
        problem.stock[dc][l],
        demand[l],
        pooledVariance(problem.covariance[l], retailers),
      );
    }
    return stockCost(problem.stock[dc], capacity, demand, spread);
  }

  /** With the DC's fixed cost and its lanes. */
  total(dc: number, items: Int32Array): number {
    const { fixedCost, laneCost, capacity } = this.problem;
    let cost = fixedCost[dc] + this.ofStock(dc, items, items.length, capacity[dc]);
    for (let n = 0; n < items.length; n++) cost += laneCost[dc][items[n]];
    return cost;
  }
}
