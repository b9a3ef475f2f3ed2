/**
 * A DC's Lagrangian subproblem: its cheapest set of items when serving item k earns λ_k. Its fixed cost is left out.
 *
 * Where the limits are priced, each product is a block that is solved alone. Otherwise the DC is one block. If its
 * best set left room to spare last time, its products are still tried alone first, which is a quick relaxation.
 */
import { itemsOfProduct, type Problem } from '../problem/problem.js';
import { ServingCost, wholeDc, type Scope } from '../problem/serving-cost.js';
import type { Monitor } from '../run/monitor.js';
import { SUBSET_SEARCH } from '../tuning.js';
import { Candidates, type Subproblem } from './candidates.js';
import { FlipSearch } from './flip-search.js';
import { Knapsack, linearLimit, type LinearLimit } from './knapsack.js';
import type { SubsetAnswer, SubsetQuery } from './query.js';
import { SubsetSearch } from './subset-search.js';

/** The items of one block, with their orders. */
export interface Column {
  /** In rising order. */
  items: Int32Array;
  /** Of lanes and stock. */
  cost: number;
  /** Where the limits are priced: what it takes of its room, and of the throughput. */
  space: number;
  flow: number;
}

export const EMPTY: Column = { items: new Int32Array(0), cost: 0, space: 0, flow: 0 };

/** The effort that asks for good columns only, and no bound. */
export const HEURISTIC = -1;

export interface DcAtMultipliers {
  dc: number;
  lanes: Int32Array;
  soleDc: Int32Array;
  multipliers: Float64Array;
  /** By limit, where they are priced. */
  prices: Float64Array | null;
}

/** Plain data, so that it can be sent to another thread. */
export interface PricingRequest extends DcAtMultipliers {
  /** By block: a good set to start from, and the value below which sets are of interest, which must be finite. */
  guesses: (Int32Array | null)[];
  cutoffs: number[];
  /** For the DC as a whole. */
  tolerance: number;
  effort: number;
}

export interface Priced {
  /** No choice of sets has a lower cost − λ·y. */
  bound: number;
  /** By block: the best set found, if it is below the cutoff. */
  columns: (Column | null)[];
}

export class Pricer {
  /** By DC, then product. See candidates.ts. */
  readonly scoreLimits: Float64Array[];

  private readonly netCost: Float64Array;
  private readonly candidates: Candidates;
  private readonly servingCost: ServingCost;
  private readonly knapsack: Knapsack;
  private readonly flips: FlipSearch;
  private readonly search: SubsetSearch;
  /** By DC, once it has been asked for. */
  private readonly linearLimits: (LinearLimit | null | undefined)[];
  private readonly noPrices: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly monitor: Monitor,
  ) {
    this.netCost = new Float64Array(problem.itemCount);
    this.scoreLimits = problem.stock.map(() => new Float64Array(problem.productCount).fill(-Infinity));
    this.candidates = new Candidates(problem, this.netCost);
    this.servingCost = new ServingCost(problem);
    this.knapsack = new Knapsack(problem.itemCount, this.netCost, monitor);
    this.flips = new FlipSearch(problem, this.netCost, monitor);
    this.search = new SubsetSearch(problem, this.netCost, monitor);
    this.linearLimits = problem.stock.map(() => undefined);
    this.noPrices = new Float64Array(problem.limitCount);
  }

  /** Null where the items do not fit. With prices, the block is a product, and its order is the best at them. */
  columnOf(dc: number, block: number, prices: Float64Array | null, items: Int32Array): Column | null {
    if (items.length === 0) return EMPTY;
    const { servingCost, problem } = this;
    const laneCost = problem.laneCost[dc];
    let lanes = 0;
    for (let n = 0; n < items.length; n++) lanes += laneCost[items[n]];
    this.monitor.work += (items.length * problem.width) / 4;
    const stockCost = servingCost.ofStock(this.scopeOf(dc, block, prices), items, items.length);
    if (!prices) return stockCost < Infinity ? { items, cost: lanes + stockCost, space: 0, flow: 0 } : null;
    const { cost, standingSpace, orderSpace, demand } = servingCost.stock.products[block];
    const flow = problem.stock[dc][block].unitSpace * demand;
    return { items, cost: lanes + cost, space: standingSpace + orderSpace, flow };
  }

  readonly priceAll = (requests: PricingRequest[]): Priced[] =>
    requests.map((request) => this.price(request));

  price(request: PricingRequest): Priced {
    const { dc, prices, cutoffs, effort } = request;
    const tolerance = request.tolerance / cutoffs.length;
    const columns: (Column | null)[] = [];
    let bound = 0;
    this.monitor.checkpoint();
    for (let block = 0; block < cutoffs.length; block++) {
      const subproblem = this.subproblemOf(request, block, prices);
      const guess = request.guesses[block];
      const answer =
        (!prices && this.solveByProduct(request, guess)) ||
        this.solve(subproblem, guess, cutoffs[block], tolerance, effort);
      bound += answer.bound;
      columns.push(answer.items && this.columnOf(dc, block, prices, answer.items.sort()));
    }
    return { bound, columns };
  }

  /** By item, for those in the lanes: at least what serving it adds to `bound`, which the pricer gave. */
  entryCosts(request: DcAtMultipliers, bound: number, costs: Float64Array): void {
    const { dc, lanes, multipliers, prices } = request;
    const { candidates, knapsack, problem } = this;
    for (let block = 0; block < problem.blockCount; block++)
      candidates.entryCosts(this.subproblemOf(request, block, prices), this.scoreLimits[dc], costs);
    const limit = !prices && this.linearLimitOf(dc);
    if (!limit || limit.capacity === Infinity) return;
    knapsack.relax(candidates, limit);
    for (let n = 0; n < lanes.length; n++) {
      const item = lanes[n];
      const reducedCost =
        problem.laneCost[dc][item] - multipliers[item] + knapsack.price * limit.weights[item];
      costs[item] = Math.max(costs[item], knapsack.relaxedValue + reducedCost - bound);
    }
  }

  private solve(
    subproblem: Subproblem,
    guess: Int32Array | null,
    cutoff: number,
    tolerance: number,
    effort: number,
  ): SubsetAnswer {
    const { candidates } = this;
    const { dc, firstProduct, endProduct, prices } = subproblem;
    const scoreLimits = this.scoreLimits[dc];
    const limit = !prices && this.linearLimitOf(dc);
    const isHeuristic = effort === HEURISTIC && !limit;
    if (guess && !isHeuristic && this.problem.expires) this.raiseScoreLimits(subproblem, guess);
    for (let start = guess; ;) {
      const floor = candidates.gather(subproblem, isHeuristic ? null : scoreLimits);
      this.monitor.work += subproblem.lanes.length / 8;
      if (floor >= cutoff) return { bound: cutoff, items: null };
      if (!limit) candidates.dropUnprofitable(subproblem);
      const { items, forced, count } = candidates;
      if (count === 0 && cutoff <= 0) return { bound: isHeuristic ? -Infinity : cutoff, items: null };
      const query: SubsetQuery = {
        dc,
        firstProduct,
        endProduct,
        prices,
        items,
        forced,
        count,
        cutoff,
        tolerance,
        effort,
        guess: start,
        scoreLimits,
      };
      if (limit) return this.knapsack.solve(query, limit);
      if (isHeuristic) return this.flips.solve(query);
      const answer = this.search.solve(query);
      if (!answer.items || !this.problem.expires) return answer;
      start = answer.items;
      const capped = this.servingCost.ofStock(subproblem, start, start.length, scoreLimits);
      if (!(this.raiseScoreLimits(subproblem, start) - capped > tolerance / 2)) return answer;
    }
  }

  /** Puts the limits above the set's scores, and returns the true cost of its stock. */
  private raiseScoreLimits(scope: Scope, items: Int32Array): number {
    const cost = this.servingCost.ofStock(scope, items, items.length);
    const limits = this.scoreLimits[scope.dc];
    for (let l = scope.firstProduct; l < scope.endProduct && cost < Infinity; l++)
      limits[l] = Math.max(limits[l], this.servingCost.stock.products[l].score + SUBSET_SEARCH.scoreMargin);
    return cost;
  }

  /** Null where it does not apply, or where the products' best sets do not fit together at no price. */
  private solveByProduct(request: PricingRequest, guess: Int32Array | null): SubsetAnswer | null {
    const { dc, tolerance, effort } = request;
    const { width, productCount } = this.problem;
    if (width > 1 || productCount === 1 || effort === HEURISTIC || this.linearLimitOf(dc)) return null;
    if (this.search.rootPrices[dc].some(Boolean)) return null;
    const [cutoff] = request.cutoffs;
    if (this.candidates.gather(this.subproblemOf(request, 0, null), null) >= cutoff)
      return { bound: cutoff, items: null };
    const items: number[] = [];
    let bound = 0;
    for (let l = 0; l < productCount; l++) {
      const subproblem = this.subproblemOf(request, l, this.noPrices);
      const hasForced = subproblem.lanes.some((item) => request.soleDc[item] === dc);
      const answer = this.solve(
        subproblem,
        guess && itemsOfProduct(this.problem, guess, l),
        hasForced ? Number.MAX_VALUE : 0,
        tolerance / productCount,
        effort,
      );
      bound += answer.bound;
      if (answer.items) for (const item of answer.items) items.push(item);
    }
    if (bound >= cutoff - tolerance) return { bound: Math.min(bound, cutoff), items: null };
    const set = new Int32Array(items);
    const fits = this.servingCost.ofStock(wholeDc(this.problem, dc), set, set.length) < Infinity;
    return fits && !this.servingCost.stock.prices.some(Boolean) ? { bound, items: set } : null;
  }

  private linearLimitOf(dc: number): LinearLimit | null {
    if (this.linearLimits[dc] === undefined) this.linearLimits[dc] = linearLimit(this.problem, dc);
    return this.linearLimits[dc];
  }

  private scopeOf(dc: number, block: number, prices: Float64Array | null): Scope {
    return prices ? { dc, firstProduct: block, endProduct: block + 1, prices } : wholeDc(this.problem, dc);
  }

  private subproblemOf(request: DcAtMultipliers, block: number, prices: Float64Array | null): Subproblem {
    const { dc, soleDc, multipliers } = request;
    const { firstProduct, endProduct } = this.scopeOf(dc, block, prices);
    const lanes = prices ? itemsOfProduct(this.problem, request.lanes, block) : request.lanes;
    return { dc, firstProduct, endProduct, prices, lanes, soleDc, multipliers };
  }
}
