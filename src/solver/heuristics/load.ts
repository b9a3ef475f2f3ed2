/** What one DC holds, by product. It keeps V·y up to date, as a sum of standard deviations and a vector for the dense block. */
import { leadTimeSpread, roomPrice, standingStock, stockCostAt } from '../../model/stock.js';
import type { Problem } from '../problem/problem.js';

export class Load {
  readonly items: number[] = [];
  readonly demand: Float64Array;
  readonly variance: Float64Array;
  readonly spread: Float64Array;
  readonly parts: Int32Array;
  stockCost = 0;
  /** Of room, before any cap. */
  price = 0;
  changedAt = 1;

  private readonly stdDevs: Float64Array;
  private readonly blockCovariance: Float64Array[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly dc: number,
  ) {
    this.demand = new Float64Array(problem.productCount);
    this.variance = new Float64Array(problem.productCount);
    this.stdDevs = new Float64Array(problem.productCount);
    this.spread = new Float64Array(problem.productCount);
    this.parts = new Int32Array(problem.productCount);
  }

  /** Whether its orders fit, and the rest of its stock takes less than this share of the capacity. */
  isEmptierThan(share: number): boolean {
    const { stock, capacity } = this.problem;
    return (
      this.price === 0 && standingStock(stock[this.dc], this.demand, this.spread) < share * capacity[this.dc]
    );
  }

  /** What a part adds to the variance of the others. `member` is 1 where it is in the load itself. */
  varianceWith(part: number, member: number): number {
    const { product, stdDev, covariance, retailer, width } = this.problem;
    const l = product[part];
    const { uniform, blockPosition } = covariance[l];
    const sigma = stdDev[part];
    const position = blockPosition[retailer[(part / width) | 0]];
    const dense = position >= 0 && this.parts[l] > 0 ? this.blockCovariance[l][position] : 0;
    return sigma * sigma + 2 * (uniform * sigma * (this.stdDevs[l] - member * sigma) + dense);
  }

  /** Adds an item to the sums, or takes it out. */
  tally(item: number, sign: 1 | -1): void {
    const { width, product, mean, stdDev, covariance, retailer, stock } = this.problem;
    for (let part = item * width; part < (item + 1) * width; part++) {
      const l = product[part];
      const { block, blockPosition, extra } = covariance[l];
      const dense = (this.blockCovariance[l] ??= new Float64Array(block.length));
      this.variance[l] += sign * this.varianceWith(part, sign < 0 ? 1 : 0);
      this.demand[l] = Math.max(0, this.demand[l] + sign * mean[part]);
      this.stdDevs[l] += sign * stdDev[part];
      this.parts[l] += sign;
      const row = blockPosition[retailer[item]] * block.length;
      if (row >= 0) for (let n = 0; n < block.length; n++) dense[n] += sign * extra[row + n];
      // Starting again from exact zeros keeps rounding from building up.
      if (this.parts[l] === 0) {
        this.demand[l] = this.variance[l] = this.stdDevs[l] = 0;
        dense.fill(0);
      }
      this.spread[l] = leadTimeSpread(stock[this.dc][l], this.demand[l], this.variance[l]);
    }
  }

  recost(highestPrice: number): void {
    const stock = this.problem.stock[this.dc];
    const capacity = this.problem.capacity[this.dc];
    this.price = roomPrice(stock, capacity, this.demand, this.spread);
    this.stockCost = stockCostAt(
      stock,
      capacity,
      this.demand,
      this.spread,
      Math.min(this.price, highestPrice),
    );
  }
}
