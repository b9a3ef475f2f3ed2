/**
 * A lower bound on  b·y + stock cost(y)  over the sets that a node of the subset search allows.
 *
 * Each product has two concave terms, √(μ·y) and √(d·y): see spread-tangent.ts. Over the range that a node leaves
 * a term, its secant lies below it. At a fixed price η of room the cost is then linear in y, so the best set takes
 * the items whose reduced cost is negative. That minimum is concave in η, and cutting planes find its peak.
 */
import { CAPACITY_TOLERANCE, type StockTerms } from '../../model/stock-terms.js';
import type { Problem } from '../problem/problem.js';
import type { SubsetQuery } from './query.js';
import type { SubsetNode } from './subset-node.js';
import type { Tangent } from './tangents.js';
import { Sums, Trial } from './trial.js';

const MOST_TRIALS = 30;
const RANGE_TOLERANCE = 1e-12;

export class LinearBound {
  /** The trials on either side of the peak; the same one where the peak is at a price of 0. */
  over: Trial;
  under: Trial;
  /** The weight of `over` in the mix of the two that just fills the DC. */
  overShare = 0;
  /** The items that are in. */
  readonly chosen: Sums;
  firstProduct = 0;
  endProduct = 0;

  private stock: readonly StockTerms[] = [];
  private capacity = Infinity;
  private readonly trials: Trial[];
  private readonly all: Sums;
  private readonly slope: Float64Array;
  private readonly offset: Float64Array;
  /** By term, at the price of the last trial: the cost of a unit of its sum. */
  private readonly termCost: Float64Array;
  private readonly linearCost: Float64Array;
  private readonly rootCost: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly order: Int32Array,
    private readonly netCost: Float64Array,
  ) {
    const { productCount } = problem;
    this.trials = [new Trial(problem), new Trial(problem), new Trial(problem)];
    this.over = this.under = this.trials[0];
    this.chosen = new Sums(productCount);
    this.all = new Sums(productCount);
    this.slope = new Float64Array(2 * productCount);
    this.offset = new Float64Array(2 * productCount);
    this.termCost = new Float64Array(2 * productCount);
    this.linearCost = new Float64Array(productCount);
    this.rootCost = new Float64Array(productCount);
  }

  get best(): Trial {
    return this.over.value > this.under.value ? this.over : this.under;
  }

  start({ dc, capacity, firstProduct, endProduct }: SubsetQuery): void {
    this.stock = this.problem.stock[dc];
    this.capacity = capacity;
    this.firstProduct = firstProduct;
    this.endProduct = endProduct;
  }

  /** Keeps `chosen` up to date when an item is fixed in. */
  choose(node: SubsetNode, item: number): void {
    this.add(this.chosen, item, node.tangent);
  }

  /** Narrows the node's ranges to what its items can reach, and lays the secants. False where a range is empty. */
  prepare(node: SubsetNode): boolean {
    const { chosen, all, slope, offset, order } = this;
    const { low, high, tangent } = node;
    chosen.clear();
    for (let n = 0; n < node.chosenEnd; n++) this.add(chosen, order[n], tangent);
    all.copy(chosen);
    for (let n = node.chosenEnd; n < node.freeEnd; n++) this.add(all, order[n], tangent);
    for (let term = 2 * this.firstProduct; term < 2 * this.endProduct; term++) {
      low[term] = Math.max(low[term], chosen.terms[term]);
      high[term] = Math.min(high[term], all.terms[term]);
      if (low[term] > high[term] * (1 + RANGE_TOLERANCE)) return false;
      const rootLow = Math.sqrt(low[term]);
      const rootHigh = Math.sqrt(high[term]);
      slope[term] = rootHigh > 0 ? 1 / (rootLow + rootHigh) : 0;
      offset[term] = rootLow * rootHigh * slope[term];
    }
    return true;
  }

  /** Looks for the peak, but no further than is needed to tell whether it reaches `target`. */
  maximise(node: SubsetNode, target: number, priceScale: number): number {
    let over: Trial | null = null;
    let under: Trial | null = null;
    let price = node.price;
    let stride = 1.15;
    for (let step = 0; step < MOST_TRIALS; step++) {
      let spare = 0;
      while (this.trials[spare] === over || this.trials[spare] === under) spare++;
      const trial = this.trials[spare];
      this.run(trial, node, price);
      if (trial.excess > 0) over = trial;
      else under = trial;
      if (trial.value >= target || (price === 0 && under)) {
        over = under = trial;
        break;
      }
      if (over && under) {
        const fall = over.excess - under.excess;
        price = over.price + (under.value - over.value - under.excess * (under.price - over.price)) / fall;
        const reached = Math.max(over.value, under.value);
        const ceiling = over.value + over.excess * (price - over.price);
        if (ceiling - reached <= 0.25 * (target - reached) || !(price > over.price && price < under.price))
          break;
      } else {
        if (over) price = price === 0 ? priceScale : price * stride;
        else price = stride > 2 ? 0 : price / stride;
        stride = Math.min(stride * stride, 1e3);
      }
    }
    this.over = (over ?? under) as Trial;
    this.under = (under ?? over) as Trial;
    this.overShare =
      this.over === this.under ? 0 : this.under.excess / (this.under.excess - this.over.excess);
    node.price = this.best.price;
    return this.best.value;
  }

  /** The term's sum in the mix of the two trials. */
  mixedSum(term: number): number {
    return this.overShare * this.over.sums.terms[term] + (1 - this.overShare) * this.under.sums.terms[term];
  }

  /** What the secant understates at this sum. Not positive outside the node's range. */
  secantError(node: SubsetNode, term: number, sum: number): number {
    const l = term >> 1;
    const { orderWeight, holding, safetyFactor } = this.stock[l];
    const weight =
      term & 1
        ? safetyFactor * (holding + node.price) * node.tangent.ownWeight[l]
        : 2 * Math.sqrt(orderWeight * (holding / 2 + node.price));

    return weight * (Math.sqrt(sum) - this.offset[term] - this.slope[term] * sum);
  }

  /** The term whose secant is most at fault in the mix. */
  worstTerm(node: SubsetNode): number {
    let worst = 2 * this.firstProduct;
    let worstError = -Infinity;
    for (let term = worst; term < 2 * this.endProduct; term++) {
      const error = this.secantError(node, term, this.mixedSum(term));
      if (error > worstError) {
        worst = term;
        worstError = error;
      }
    }
    return worst;
  }

  /** The bulkiest item that is in on one side of the peak and out on the other, or -1. */
  splitItem(node: SubsetNode): number {
    const over = this.over.reducedCost;
    const under = this.under.reducedCost;
    let bulkiest = -1;
    let largest = 0;
    for (let n = node.chosenEnd; n < node.freeEnd && over !== under; n++) {
      const item = this.order[n];
      const bulk = over[item] < 0 === under[item] < 0 ? 0 : Math.abs(under[item] - over[item]);
      if (bulk > largest) {
        bulkiest = item;
        largest = bulk;
      }
    }
    return bulkiest;
  }

  private add(sums: Sums, item: number, tangent: Tangent): void {
    const { width, product, mean, ownVariance } = this.problem;
    sums.laneCost += this.netCost[item];
    for (let part = item * width, end = part + width; part < end; part++) {
      const l = product[part];
      sums.terms[2 * l] += mean[part];
      sums.terms[2 * l + 1] += ownVariance[part];
      sums.linear[l] += tangent.linear[part];
    }
  }

  private run(trial: Trial, node: SubsetNode, price: number): void {
    const { slope, offset, termCost, linearCost, rootCost, order, netCost, stock } = this;
    const { width, product, mean, ownVariance } = this.problem;
    const { linear, ownWeight } = node.tangent;
    const { sums, reducedCost } = trial;
    for (let l = this.firstProduct; l < this.endProduct; l++) {
      const { orderWeight, holding, safetyFactor, leadTime } = stock[l];
      rootCost[l] = 2 * Math.sqrt(orderWeight * (holding / 2 + price));
      linearCost[l] = safetyFactor * (holding + price);
      termCost[2 * l] = rootCost[l] * slope[2 * l] + price * leadTime;
      termCost[2 * l + 1] = linearCost[l] * ownWeight[l] * slope[2 * l + 1];
    }
    sums.copy(this.chosen);
    for (let n = node.chosenEnd; n < node.freeEnd; n++) {
      const item = order[n];
      let cost = netCost[item];
      for (let part = item * width, end = part + width; part < end; part++) {
        const l = product[part];
        cost +=
          termCost[2 * l] * mean[part] +
          termCost[2 * l + 1] * ownVariance[part] +
          linearCost[l] * linear[part];
      }
      reducedCost[item] = cost;
      if (cost < 0) this.add(sums, item, node.tangent);
    }

    let value = sums.laneCost;
    let excess = -this.capacity * (1 + CAPACITY_TOLERANCE);
    for (let l = this.firstProduct; l < this.endProduct; l++) {
      const { orderWeight, holding, safetyFactor, leadTime } = stock[l];
      const root = offset[2 * l] + slope[2 * l] * sums.terms[2 * l];
      const spread =
        ownWeight[l] * (offset[2 * l + 1] + slope[2 * l + 1] * sums.terms[2 * l + 1]) + sums.linear[l];
      const order = orderWeight > 0 ? (2 * orderWeight * root) / rootCost[l] : 0;
      value += order * (holding + price) + holding * safetyFactor * spread;
      excess += order + safetyFactor * spread + leadTime * sums.terms[2 * l];
    }
    trial.price = price;
    trial.value = price > 0 ? value + price * excess : value;
    trial.excess = excess;
  }
}
