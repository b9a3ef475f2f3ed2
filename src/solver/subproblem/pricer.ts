/**
 * A DC's Lagrangian subproblem: its cheapest set of items when serving item k earns λ_k.
 *
 * Where the best set is expected to leave room to spare, each product is searched alone without the capacity, which
 * is a relaxation and far quicker. Only if the result does not fit are all products searched together.
 */
import { roomPrice } from '../../model/stock.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import { ServingCost } from '../problem/serving-cost.js';
import { Candidates, type Subproblem } from './candidates.js';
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
  readonly candidates: Candidates;
  private readonly search: SubsetSearch;
  private readonly servingCost: ServingCost;

  private readonly guess: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly monitor: Monitor,
  ) {
    this.search = new SubsetSearch(problem, monitor);
    this.servingCost = new ServingCost(problem);
    this.candidates = new Candidates(problem, this.search.netCost);
    this.guess = new Float64Array(problem.itemCount);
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
    const { candidates } = this;
    const floor = fixedCost[dc] + candidates.gather(request);
    this.monitor.work += request.lanes.length / 8;
    if (floor >= request.cutoff) return { bound: floor, column: null };
    candidates.dropUnprofitable(dc);
    const { items, forced, count } = candidates;
    // A little of every candidate keeps the tangent defined for products that the guess lacks.
    for (let n = 0; n < count; n++) this.guess[items[n]] = guess ? 1e-6 : 1;
    if (guess) for (const item of guess.items) this.guess[item] = 1;

    let bound = floor;
    if (width === 1 && productCount > 1 && !guess?.price) {
      const apart = this.byProduct(request);
      if (apart.bound >= request.cutoff - request.tolerance || apart.column?.price === 0) return apart;
      bound = apart.bound;
    }
    this.search.order.set(items.subarray(0, count));
    const answer = this.search.solve({
      dc,
      forced,
      count,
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

  private byProduct({ dc, cutoff, tolerance, effort }: PricingRequest): Priced {
    const { productCount, product, fixedCost } = this.problem;
    const { order } = this.search;
    const answers: SubsetAnswer[] = [];
    for (let l = 0; l < productCount; l++) {
      let forced = 0;
      let count = 0;
      for (let n = 0; n < this.candidates.count; n++) {
        if (product[this.candidates.items[n]] !== l) continue;
        order[count++] = this.candidates.items[n];
        if (n < this.candidates.forced) forced++;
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
