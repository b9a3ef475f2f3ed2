/**
 * Expiry rises with the longest lane in use, and the bound knows only how long that is at least. A branch on a
 * threshold closes the gap: either no longer lane is used, or one is.
 */
import { canExpire, ProductStock } from '../../model/stock/product-stock.js';
import { partOf, type Problem } from '../problem/problem.js';
import type { PriceSearch } from './price-search.js';
import type { SubsetQuery } from './query.js';
import type { SubsetNode } from './subset-node.js';

export class LongestLane {
  /** Where to branch, after `error`. */
  product = 0;
  threshold = NaN;
  private query!: SubsetQuery;
  private readonly longest: Float64Array;
  private readonly stock = new ProductStock();

  constructor(
    private readonly problem: Problem,
    private readonly prices: PriceSearch,
    private readonly order: Int32Array,
  ) {
    this.longest = new Float64Array(problem.productCount);
  }

  /** About how much the bound understates the relaxed set's expiry by. */
  error(node: SubsetNode, query: SubsetQuery): number {
    const { longest, stock, prices } = this;
    const { width, product } = this.problem;
    const transit = this.problem.transit[query.dc];
    this.query = query;
    for (let l = query.firstProduct; l < query.endProduct; l++) longest[l] = 0;
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      if (prices.shareOf(this.order[n]) === 0) continue;
      for (let part = this.order[n] * width, end = part + width; part < end; part++)
        if (transit[part] > longest[product[part]]) longest[product[part]] = transit[part];
    }
    let total = 0;
    let worst = 0;
    for (let l = query.firstProduct; l < query.endProduct; l++) {
      const terms = this.problem.stock[query.dc][l];
      if (longest[l] <= node.transit[l] || !canExpire(terms)) continue;
      const demand = prices.mixedSum(2 * l);
      const scale = node.tangent.demand[l] > 0 ? demand / node.tangent.demand[l] : 1;
      const price = node.prices[terms.room];
      stock.hold(demand, node.tangent.variance[l] * scale * scale, longest[l]);
      stock.size(terms, price, query.scoreLimits[l]);
      let error = stock.cost + price * stock.orderSpace;
      stock.transit = node.transit[l];
      stock.size(terms, price, query.scoreLimits[l]);
      error -= stock.cost + price * stock.orderSpace;
      total += error;
      if (error <= worst) continue;
      worst = error;
      this.product = l;
      this.threshold = node.transit[l] + 0.6 * (longest[l] - node.transit[l]);
    }
    return width > 1 ? total : worst;
  }

  /** Whether a free item lies beyond the threshold and no chosen one does. With `shares`, only those that have one count. */
  isAnyBeyond(node: SubsetNode, shares?: Float64Array): boolean {
    if (node.transit[this.product] > this.threshold) return false;
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const item = this.order[n];
      if (this.transitOf(item, this.product) > this.threshold && (!shares || shares[item] > 0)) return true;
    }
    return false;
  }

  /** Makes the node one side of the branch. */
  restrict(node: SubsetNode, product: number, threshold: number, isFar: boolean): void {
    const { order } = this;
    let nearEnd = node.freeEnd;
    for (let n = node.chosenEnd; n < nearEnd; n++) {
      const item = order[n];
      if (this.transitOf(item, product) <= threshold) continue;
      order[n--] = order[--nearEnd];
      order[nearEnd] = item;
    }
    if (!isFar) node.freeEnd = nearEnd;
    for (let l = this.query.firstProduct; isFar && l < this.query.endProduct; l++) {
      let shortest = Infinity;
      for (let n = nearEnd; n < node.freeEnd; n++) shortest = Math.min(shortest, this.transitOf(order[n], l));
      node.transit[l] = Math.max(node.transit[l], shortest);
    }
  }

  private transitOf(item: number, l: number): number {
    const part = partOf(this.problem, item, l);
    return part < 0 ? 0 : this.problem.transit[this.query.dc][part];
  }
}
