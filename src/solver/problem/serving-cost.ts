import { DcStock } from '../../model/stock/dc-stock.js';
import { pooledVariance } from '../../scenario/in-force/covariance.js';
import type { Problem } from './problem.js';

/** Some of a DC's products. With prices for its limits any range will do, and without them it must be all. */
export interface Scope {
  dc: number;
  firstProduct: number;
  endProduct: number;
  prices: Float64Array | null;
}

export function wholeDc({ productCount }: Problem, dc: number): Scope {
  return { dc, firstProduct: 0, endProduct: productCount, prices: null };
}

/** The exact cost of a DC's stock for a set of items, worked out afresh. */
export class ServingCost {
  /** Of the last set. */
  readonly stock: DcStock;
  private readonly retailers: number[] = [];

  constructor(private readonly problem: Problem) {
    this.stock = new DcStock(problem.stock[0] ?? [], new Float64Array(problem.limitCount));
  }

  /**
   * Of the first `count` items, with their use of any priced limits. Infinity where they break another.
   * `isSameSet` says that the last call had the same items, which saves pooling their variance again.
   */
  ofStock(
    { dc, firstProduct, endProduct, prices }: Scope,
    items: Int32Array,
    count: number,
    scoreLimits: Float64Array | null = null,
    isSameSet = false,
  ): number {
    const { problem, stock, retailers } = this;
    const { width, product, mean, retailer, expires } = problem;
    const transit = problem.transit[dc];
    stock.terms = problem.stock[dc];
    stock.capacities = problem.capacities[dc];
    stock.scoreLimits = scoreLimits;
    let cost = 0;
    for (let l = firstProduct; l < endProduct; l++) {
      let demand = 0;
      let longest = 0;
      retailers.length = 0;
      for (let n = 0; n < count; n++) {
        const part = width > 1 ? items[n] * width + l : items[n];
        if (product[part] !== l) continue;
        demand += mean[part];
        if (expires && transit[part] > longest) longest = transit[part];
        retailers.push(retailer[items[n]]);
      }
      const variance = isSameSet
        ? stock.products[l].variance
        : pooledVariance(problem.covariance[l], retailers);
      stock.products[l].hold(demand, variance, longest);
      if (prices) cost += stock.sizeAt(l, prices);
    }
    if (prices) return cost;
    stock.optimise();
    return stock.cost;
  }

  /** With the DC's fixed cost and its lanes. It may give Infinity for any cost of `limit` or more. */
  total(dc: number, items: Int32Array, limit = Infinity, isSameSet = false): number {
    const laneCost = this.problem.laneCost[dc];
    let cost = this.problem.fixedCost[dc];
    for (let n = 0; n < items.length && cost < limit; n++) cost += laneCost[items[n]];
    return cost < limit
      ? cost + this.ofStock(wholeDc(this.problem, dc), items, items.length, null, isSameSet)
      : Infinity;
  }
}
