/**
 * A DC's Lagrangian subproblem: its cheapest set of items when serving item k earns λ_k.
 *
 * Items that cannot pay are dropped first. Where the best set is expected to leave room to spare, each product is
 * searched alone without the capacity, which is a relaxation and far quicker; only if the result does not fit are
 * all products searched together.
 */
import { roomPrice } from '../../model/stock.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import { ServingCost } from '../problem/serving-cost.js';
import type { SubsetAnswer } from './query.js';
import { SubsetSearch } from './subset-search.js';

/** An open DC with its items. */
export interface Column {
  /** In rising order. */
  items: Int32Array;
  /** All that the DC then costs. */
  cost: number;
  /** Its price of room. */
  price: number;
}

export interface Subproblem {
  dc: number;
  lanes: Int32Array;
  /** The DC must serve the items that name it here. */
  soleDc: Int32Array;
  multipliers: Float64Array;
}

export interface PricingRequest extends Subproblem {
  /** A good set to start from. It need not be allowed. */
  guess: Column | null;
  /** Only values below this are of interest. It must be finite. */
  cutoff: number;
  tolerance: number;
  effort: number;
}

export interface Priced {
  /** No set has a lower cost − λ·y. */
  bound: number;
  /** The best set found, if it is below the cutoff. */
  column: Column | null;
}

export class Pricer {
  private readonly search: SubsetSearch;
  private readonly servingCost: ServingCost;
  private readonly candidates: Int32Array;
  private readonly guess: Float64Array;
  private readonly totalDemand: Float64Array;
  private readonly rootCost: Float64Array;
  private forced = 0;
  private count = 0;

  constructor(
    private readonly problem: Problem,
    private readonly monitor: Monitor,
  ) {
    this.search = new SubsetSearch(problem, monitor);
    this.servingCost = new ServingCost(problem);
    this.candidates = new Int32Array(problem.itemCount);
    this.guess = new Float64Array(problem.itemCount);
    this.totalDemand = new Float64Array(problem.productCount);
    this.rootCost = new Float64Array(problem.productCount);
  }

  /** Null where the items do not fit. */
  columnOf(dc: number, items: Int32Array): Column | null {
    const cost = this.servingCost.total(dc, items);
    if (cost === Infinity) return null;
    const { stock, capacity } = this.problem;
    return {
      items,
      cost,
      price: roomPrice(stock[dc], capacity[dc], this.servingCost.demand, this.servingCost.spread),
    };
  }

  price(request: PricingRequest): Priced {
    const { dc, guess } = request;
    const { fixedCost, capacity, productCount, width } = this.problem;
    const floor = fixedCost[dc] + this.gather(request);
    if (floor >= request.cutoff) return { bound: floor, column: null };
    this.dropUnprofitable(dc);
    // A little of every candidate keeps the tangent defined for products that the guess lacks.
    for (let n = 0; n < this.count; n++) this.guess[this.candidates[n]] = guess ? 1e-6 : 1;
    if (guess) for (const item of guess.items) this.guess[item] = 1;

    let bound = floor;
    if (width === 1 && productCount > 1 && !guess?.price) {
      const apart = this.byProduct(request);
      if (apart.bound >= request.cutoff - request.tolerance || apart.column?.price === 0) return apart;
      bound = apart.bound;
    }
    this.search.order.set(this.candidates.subarray(0, this.count));
    const answer = this.search.solve({
      dc,
      forced: this.forced,
      count: this.count,
      firstProduct: 0,
      endProduct: productCount,
      capacity: capacity[dc],
      cutoff: request.cutoff - fixedCost[dc],
      tolerance: request.tolerance,
      effort: request.effort,
      guess: this.guess,
      price: guess?.price ?? 0,
    });
    return {
      bound: Math.max(bound, fixedCost[dc] + answer.bound),
      column: answer.items && this.columnOf(dc, answer.items.sort()),
    };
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
  private gather({ dc, lanes, soleDc, multipliers }: Subproblem): number {
    const { candidates } = this;
    const { netCost } = this.search;
    const { rising } = this.problem;
    const laneCost = this.problem.laneCost[dc];
    let forced = 0;
    let count = 0;
    let least = 0;
    for (let n = 0; n < lanes.length; n++) {
      const item = lanes[n];
      const cost = laneCost[item] - multipliers[item];
      if (soleDc[item] === dc) {
        candidates[count++] = candidates[forced];
        candidates[forced++] = item;
        least += cost;
      } else if (cost < 0 || (!rising[item] && cost < this.relief(dc, item))) {
        candidates[count++] = item;
        least += Math.min(0, cost);
      } else continue;
      netCost[item] = cost;
    }
    this.monitor.work += lanes.length / 8;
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
  private dropUnprofitable(dc: number): void {
    const { candidates } = this;
    for (let before = Infinity; this.count < 0.9 * before;) {
      before = this.count;
      this.sumDemand(dc);
      this.count = this.forced;
      for (let n = this.forced; n < before; n++) {
        const item = candidates[n];
        const pays =
          !this.problem.rising[item] || this.search.netCost[item] + this.leastOrdering(item, 0) < 0;
        if (pays) candidates[this.count++] = item;
      }
    }
  }

  private sumDemand(dc: number): void {
    const { width, product, mean, stock } = this.problem;
    this.totalDemand.fill(0);
    for (let n = 0; n < this.count; n++) {
      for (let part = this.candidates[n] * width, end = part + width; part < end; part++) {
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

  private byProduct({ dc, cutoff, tolerance, effort }: PricingRequest): Priced {
    const { productCount, product, fixedCost } = this.problem;
    const { order } = this.search;
    const answers: SubsetAnswer[] = [];
    for (let l = 0; l < productCount; l++) {
      let forced = 0;
      let count = 0;
      for (let n = 0; n < this.count; n++) {
        if (product[this.candidates[n]] !== l) continue;
        order[count++] = this.candidates[n];
        if (n < this.forced) forced++;
      }
      answers.push(
        this.search.solve({
          dc,
          forced,
          count,
          firstProduct: l,
          endProduct: l + 1,
          capacity: Infinity,
          cutoff: forced > 0 ? Number.MAX_VALUE : 0,
          tolerance: tolerance / productCount,
          effort,
          guess: this.guess,
          price: 0,
        }),
      );
    }
    const bound = answers.reduce((sum, answer) => sum + answer.bound, fixedCost[dc]);
    if (bound >= cutoff - tolerance) return { bound, column: null };
    const items = new Int32Array(answers.reduce((size, answer) => size + (answer.items?.length ?? 0), 0));
    let size = 0;
    for (const answer of answers) {
      if (answer.items) items.set(answer.items, size);
      size += answer.items?.length ?? 0;
    }
    return { bound, column: this.columnOf(dc, items.sort()) };
  }
}
