/**
 * A lower bound on  b·y + stock cost(y)  over the sets that a node of the subset search allows.
 *
 * With model/stock/stock-bound.ts and deviation-tangent.ts, each product has two concave terms, √(μ·y) and √(d·y).
 * Over the range that a node leaves a term, its secant lies below it. At fixed prices for the limits the cost is
 * then linear in y, so the best set takes the items whose reduced cost is negative.
 */
import { canExpire, ProductStock } from '../../model/stock/product-stock.js';
import { crowdingCost, priceToFill, withTolerance } from '../../model/stock/room.js';
import { StockBound } from '../../model/stock/stock-bound.js';
import type { Problem } from '../problem/problem.js';
import type { SubsetQuery } from './query.js';
import type { SubsetNode } from './subset-node.js';
import type { Tangent } from './tangent.js';
import { Sums, type Trial } from './trial.js';

const RANGE_TOLERANCE = 1e-12;

export class LinearBound {
  /** The items that are in, and those that are in or free. */
  readonly chosen: Sums;
  readonly all: Sums;
  query!: SubsetQuery;

  private readonly stockBounds: StockBound[];
  private readonly fitted: ProductStock[];
  private readonly slope: Float64Array;
  private readonly offset: Float64Array;
  /** By term, at the prices of the last trial: the cost of a unit of its sum. */
  private readonly termCost: Float64Array;
  private readonly deviationCost: Float64Array;
  /** By limit: the standing space, the orders and their shrinkage. */
  private readonly space: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly order: Int32Array,
    private readonly netCost: Float64Array,
  ) {
    const { productCount } = problem;
    this.chosen = new Sums(productCount);
    this.all = new Sums(productCount);
    this.stockBounds = (problem.stock[0] ?? []).map((terms) => new StockBound(terms));
    this.fitted = this.stockBounds.map(() => new ProductStock());
    this.slope = new Float64Array(2 * productCount);
    this.offset = new Float64Array(2 * productCount);
    this.termCost = new Float64Array(2 * productCount);
    this.deviationCost = new Float64Array(productCount);
    this.space = new Float64Array(3 * problem.limitCount);
  }

  /** Keeps `chosen` and the node's longest lanes up to date when an item is fixed in. */
  choose(node: SubsetNode, item: number): void {
    const { width, product, expires } = this.problem;
    const transit = this.problem.transit[this.query.dc];
    this.add(this.chosen, item, node.tangent);
    for (let part = item * width, end = part + width; expires && part < end; part++)
      if (transit[part] > node.transit[product[part]]) node.transit[product[part]] = transit[part];
  }

  sum(node: SubsetNode): void {
    const { chosen, all, order } = this;
    chosen.clear(this.query);
    for (let n = 0; n < node.chosenEnd; n++) this.choose(node, order[n]);
    all.copy(chosen, this.query);
    for (let n = node.chosenEnd; n < node.freeEnd; n++) this.add(all, order[n], node.tangent);
  }

  /** Narrows the node's ranges to what its items can reach, and lays the secants. False where a range is empty. */
  prepare(node: SubsetNode): boolean {
    const { chosen, all, slope, offset } = this;
    const { dc, firstProduct, endProduct, scoreLimits } = this.query;
    const { low, high, tangent } = node;
    for (let term = 2 * firstProduct; term < 2 * endProduct; term++) {
      low[term] = Math.max(low[term], chosen.terms[term]);
      high[term] = Math.min(high[term], all.terms[term]);
      if (low[term] > high[term] * (1 + RANGE_TOLERANCE)) return false;
      const rootLow = Math.sqrt(low[term]);
      const rootHigh = Math.sqrt(high[term]);
      slope[term] = rootHigh > 0 ? 1 / (rootLow + rootHigh) : 0;
      offset[term] = rootLow * rootHigh * slope[term];
    }
    for (let l = firstProduct; l < endProduct; l++) {
      const terms = this.problem.stock[dc][l];
      const stock = this.fitted[l];
      const demand = Math.min(high[2 * l], Math.max(low[2 * l], tangent.demand[l]));
      const scale = tangent.demand[l] > 0 ? demand / tangent.demand[l] : 1;
      stock.hold(demand, tangent.variance[l] * scale * scale, node.transit[l]);
      if (canExpire(terms) || stock.chance > 0) stock.size(terms, node.prices[terms.room], scoreLimits[l]);
      this.stockBounds[l].fit(terms, stock);
    }
    return true;
  }

  /** What the secant understates at this sum. Not positive outside the node's range. */
  secantError(node: SubsetNode, term: number, sum: number): number {
    return this.termWeight(node, term) * this.secantGap(term, sum);
  }

  secantGap(term: number, sum: number): number {
    return Math.sqrt(sum) - this.offset[term] - this.slope[term] * sum;
  }

  /** The cost of a unit of the term's root. */
  termWeight({ prices, tangent }: SubsetNode, term: number): number {
    const bound = this.stockBounds[term >> 1];
    const price = prices[bound.terms.room];
    return term & 1
      ? (bound.costPerDeviation + price * bound.spacePerDeviation) * tangent.ownWeight[term >> 1]
      : bound.rootCost(price);
  }

  /** Finds the best set at the trial's prices. */
  run(trial: Trial, node: SubsetNode): void {
    const { slope, termCost, deviationCost, order, netCost } = this;
    const { width, product, mean, ownVariance } = this.problem;
    const { linear, ownWeight } = node.tangent;
    const { sums, reducedCost, prices } = trial;
    for (let l = this.query.firstProduct; l < this.query.endProduct; l++) {
      const bound = this.stockBounds[l];
      const price = prices[bound.terms.room];
      deviationCost[l] = bound.costPerDeviation + price * bound.spacePerDeviation;
      termCost[2 * l] =
        bound.rootCost(price) * slope[2 * l] +
        bound.costPerDemand +
        price * bound.spacePerDemand +
        prices[prices.length - 1] * bound.terms.unitSpace;
      termCost[2 * l + 1] = deviationCost[l] * ownWeight[l] * slope[2 * l + 1];
    }
    sums.copy(this.chosen, this.query);
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const item = order[n];
      let cost = netCost[item];
      for (let part = item * width, end = part + width; part < end; part++) {
        const l = product[part];
        cost +=
          termCost[2 * l] * mean[part] +
          termCost[2 * l + 1] * ownVariance[part] +
          deviationCost[l] * linear[part];
      }
      reducedCost[item] = cost;
      if (cost < 0) this.add(sums, item, node.tangent);
    }

    const { space } = this;
    const capacities = this.problem.capacities[this.query.dc];
    trial.value = this.measure(trial, node, false);
    for (let limit = 0; limit < prices.length; limit++) {
      const allowed = this.query.prices ? 0 : withTolerance(capacities[limit]);
      trial.excess[limit] = space[3 * limit] + space[3 * limit + 1] - allowed;
      if (prices[limit] > 0) trial.value += prices[limit] * trial.excess[limit];
    }
  }

  /** A quick estimate, from below, of what the trial's set really costs. */
  estimate(trial: Trial, node: SubsetNode): number {
    const { space } = this;
    const capacities = this.problem.capacities[this.query.dc];
    let value = this.measure(trial, node, true);
    for (let limit = 0; limit < trial.prices.length; limit++) {
      const price = trial.prices[limit];
      const orders = space[3 * limit + 1];
      if (this.query.prices) value += price * (space[3 * limit] + orders);
      else if (capacities[limit] < Infinity) {
        const free = withTolerance(capacities[limit]) - space[3 * limit];
        const newPrice = Math.max(0, priceToFill(free, price, orders, space[3 * limit + 2]));
        value += crowdingCost(free, price, orders, space[3 * limit + 2], newPrice);
      }
    }
    return value;
  }

  /** Fills `space`, and returns the cost without the limits' prices, by the true roots or by their secants. */
  private measure({ sums, prices }: Trial, node: SubsetNode, byRoots: boolean): number {
    const { slope, offset, space } = this;
    for (let n = 0; n < space.length; n++) space[n] = 0;
    let cost = sums.laneCost;
    for (let l = this.query.firstProduct; l < this.query.endProduct; l++) {
      const bound = this.stockBounds[l];
      const { room, unitSpace } = bound.terms;
      const demand = sums.terms[2 * l];
      const own = sums.terms[2 * l + 1];
      const root = byRoots ? Math.sqrt(demand) : offset[2 * l] + slope[2 * l] * demand;
      const rootOfOwn = byRoots ? Math.sqrt(own) : offset[2 * l + 1] + slope[2 * l + 1] * own;
      const deviation = node.tangent.ownWeight[l] * rootOfOwn + sums.linear[l];
      const orders = bound.rootSpace(prices[room]) * root;
      cost +=
        bound.rootCost(prices[room]) * root -
        prices[room] * orders +
        bound.costPerDeviation * deviation +
        bound.costPerDemand * demand;
      space[3 * room] += bound.spacePerDeviation * deviation + bound.spacePerDemand * demand;
      space[3 * room + 1] += orders;
      if (byRoots) space[3 * room + 2] += orders * bound.shrinkageRate(prices[room]);
      space[space.length - 3] += unitSpace * demand;
    }
    return cost;
  }

  private add(sums: Sums, item: number, tangent: Tangent): void {
    const { width, product, mean, ownVariance, size } = this.problem;
    sums.laneCost += this.netCost[item];
    sums.size += size[item];
    for (let part = item * width, end = part + width; part < end; part++) {
      const l = product[part];
      sums.terms[2 * l] += mean[part];
      sums.terms[2 * l + 1] += ownVariance[part];
      sums.linear[l] += tangent.linear[part];
    }
  }
}
