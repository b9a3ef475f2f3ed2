/**
 * A quick heuristic for a subproblem: items join and leave one at a time while that pays. It gives no bound.
 * Each DC's load stays from one call to the next, so a call starts from the last local optimum if it has no guess.
 */
import { Load, NONE } from '../problem/load.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import type { SubsetAnswer, SubsetQuery } from './query.js';
import { sortByKey } from './sort-by-key.js';

const MOST_PASSES = 6;
const OUT = 0;
const FREE = 1;
const IN = 2;

export class FlipSearch {
  private readonly loads: (Load | undefined)[];
  private readonly wanted: Uint8Array;
  private readonly keys: Float64Array;
  private readonly sorted: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly netCost: Float64Array,
    private readonly monitor: Monitor,
  ) {
    this.loads = problem.stock.map(() => undefined);
    this.wanted = new Uint8Array(problem.itemCount);
    this.keys = new Float64Array(problem.itemCount);
    this.sorted = new Float64Array(problem.itemCount);
  }

  solve(query: SubsetQuery): SubsetAnswer {
    const { dc, items, forced, count, prices } = query;
    const load = (this.loads[dc] ??= new Load(this.problem, dc));
    if (prices) load.stock.sizeAt(query.firstProduct, prices);
    this.start(load, query);
    if (this.valueOf(load, query) === Infinity) return { bound: -Infinity, items: null };
    if (forced === 0 && (prices ? load.members[query.firstProduct].length : load.count) === 0)
      this.grow(load, query);

    const laneCost = this.problem.laneCost[dc];
    for (let pass = 0, flips = 1; pass < MOST_PASSES && flips > 0; pass++) {
      flips = 0;
      this.monitor.work += (count * this.problem.width) / 2;
      for (let n = forced; n < count; n++) {
        const item = items[n];
        const earning = laneCost[item] - this.netCost[item];
        const isIn = load.has(item);
        const limit = (isIn ? -earning : earning) - query.tolerance / count;
        if (!(load.change(isIn ? NONE : item, isIn ? item : NONE, limit) < limit)) continue;
        this.flip(load, item, query);
        flips++;
      }
    }
    if (!(this.valueOf(load, query) < query.cutoff - query.tolerance))
      return { bound: -Infinity, items: null };
    return {
      bound: -Infinity,
      items: new Int32Array(prices ? load.members[query.firstProduct] : load.items),
    };
  }

  /** Makes the load the guess, or leaves it as it is, as far as the candidates allow. */
  private start(load: Load, { items, forced, count, guess, prices, firstProduct }: SubsetQuery): void {
    const { wanted } = this;
    const members = prices ? load.members[firstProduct].slice() : load.items;
    const start = guess && guess.length > 0 ? guess : members;
    for (let n = 0; n < count; n++) wanted[items[n]] = n < forced ? IN : FREE;
    for (let n = 0; n < start.length; n++) if (wanted[start[n]] === FREE) wanted[start[n]] = IN;
    for (let n = 0; n < members.length; n++) if (wanted[members[n]] !== IN) load.remove(members[n]);
    for (let n = 0; n < count; n++) {
      if (wanted[items[n]] === IN && !load.has(items[n])) load.add(items[n]);
      wanted[items[n]] = OUT;
    }
  }

  /** No single item pays for an empty DC, so this takes the best start of the list by net cost for their size. */
  private grow(load: Load, query: SubsetQuery): void {
    const { keys, sorted, netCost } = this;
    const { items, count, dc } = query;
    for (let n = 0; n < count; n++) {
      sorted[n] = items[n];
      keys[n] = netCost[items[n]] / (this.problem.size[items[n]] || 1);
    }
    sortByKey(keys, sorted, count);
    this.monitor.work += 2 * count * this.problem.width;
    let end = 0;
    let bestEnd = 0;
    for (let value = 0, least = Infinity; end < count; end++) {
      const item = sorted[end];
      const change = load.change(item, NONE) - this.problem.laneCost[dc][item] + netCost[item];
      if (!(change < Infinity)) break;
      this.flip(load, item, query);
      value += change;
      if (change < 0 && value < least) {
        least = value;
        bestEnd = end + 1;
      }
    }
    while (end > bestEnd) this.flip(load, sorted[--end], query);
  }

  private flip(load: Load, item: number, { prices }: SubsetQuery): void {
    if (load.has(item)) load.remove(item);
    else load.add(item);
    if (!prices) load.stock.optimise();
  }

  private valueOf({ stock, members }: Load, { prices, firstProduct }: SubsetQuery): number {
    if (!prices) stock.optimise();
    let value = prices ? stock.sizeAt(firstProduct, prices) : stock.cost;
    for (let l = firstProduct; l < (prices ? firstProduct + 1 : members.length); l++)
      for (let n = 0; n < members[l].length; n++) value += this.netCost[members[l][n]];
    return value;
  }
}
