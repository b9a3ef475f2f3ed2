/**
 * A quick heuristic for a subproblem: items join and leave one at a time while that pays. It gives no bound.
 * Each DC's load stays from one call to the next, so a call starts from the last local optimum if it has no guess.
 */
import { canExpire } from '../../model/stock/product-stock.js';
import { Load, NONE } from '../problem/load.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import type { SubsetAnswer, SubsetQuery } from './query.js';
import { sortByKey } from './sort-by-key.js';

const MOST_PASSES = 6;
/** For each item outside, this many of the least profitable members are tried in a swap. */
const SWAPS_PER_ITEM = 3;
/** Lanes are shortened where goods have this chance of expiry, until this share of the items has gone in vain. */
const LEAST_CHANCE = 1e-3;
const MOST_IN_VAIN = 0.15;
const REACHES = [0.8, 1.2, 0.6, 1, 0.9, 1.5, 0.7];
const OUT = 0;
const FREE = 1;
const IN = 2;

export class FlipSearch {
  private readonly loads: (Load | undefined)[];
  private readonly wanted: Uint8Array;
  /** By DC. */
  private readonly restarts: Int32Array;
  private readonly keys: Float64Array;
  private readonly sorted: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly netCost: Float64Array,
    private readonly monitor: Monitor,
  ) {
    this.loads = problem.stock.map(() => undefined);
    this.restarts = new Int32Array(problem.dcCount);
    this.wanted = new Uint8Array(problem.itemCount);
    this.keys = new Float64Array(problem.itemCount);
    this.sorted = new Float64Array(problem.itemCount);
  }

  solve(query: SubsetQuery): SubsetAnswer {
    let best = this.descend(query);
    if (!query.prices && this.problem.expires && best.items.length > 0) {
      const other = this.descend(this.withinReach(query, best.items));
      if (other.value < best.value) best = other;
    }
    return { bound: -Infinity, items: best.value < query.cutoff - query.tolerance ? best.items : null };
  }

  /** The query from a fresh start, with lanes no longer than some multiple of the set's longest. Each call tries another. */
  private withinReach(query: SubsetQuery, set: Int32Array): SubsetQuery {
    const longest = set.reduce((most, item) => Math.max(most, this.transitOf(query.dc, item)), 0);
    const reach = longest * REACHES[this.restarts[query.dc]++ % REACHES.length];
    const items = query.items
      .subarray(0, query.count)
      .filter((item, n) => n < query.forced || this.transitOf(query.dc, item) <= reach);
    const load = this.loads[query.dc] as Load;
    for (const item of load.items) load.remove(item);
    return { ...query, items, count: items.length, guess: null };
  }

  /** The longest for any of its products that can expire. */
  private transitOf(dc: number, item: number): number {
    const { width, product, stock, transit } = this.problem;
    let days = 0;
    for (let part = item * width; part < (item + 1) * width; part++)
      if (canExpire(stock[dc][product[part]])) days = Math.max(days, transit[dc][part]);
    return days;
  }

  private descend(query: SubsetQuery): { value: number; items: Int32Array } {
    const { dc, forced, prices } = query;
    const load = (this.loads[dc] ??= new Load(this.problem, dc));
    if (prices) load.stock.sizeAt(query.firstProduct, prices);
    this.start(load, query);
    if (this.valueOf(load, query) === Infinity) return { value: Infinity, items: new Int32Array(0) };
    if (forced === 0 && (prices ? load.members[query.firstProduct].length : load.count) === 0)
      this.grow(load, query);

    for (let pass = 0; pass < MOST_PASSES; pass++) {
      if (pass === 1 && this.problem.expires) this.shorten(load, query);
      if (this.flipAll(load, query) + (prices ? 0 : this.swapAll(load, query)) === 0 && pass > 0) break;
    }
    const value = this.valueOf(load, query);
    return { value, items: new Int32Array(prices ? load.members[query.firstProduct] : load.items) };
  }

  /** Returns the number of flips. */
  private flipAll(load: Load, query: SubsetQuery): number {
    const { items, forced, count } = query;
    let flips = 0;
    this.monitor.work += (count * this.problem.width) / 2;
    for (let n = forced; n < count; n++) {
      const isIn = load.has(items[n]);
      if (!this.pays(load, isIn ? NONE : items[n], isIn ? items[n] : NONE, query)) continue;
      this.flip(load, items[n], query);
      flips++;
    }
    return flips;
  }

  /** Gets past a limit that blocks every flip. Returns the number of swaps. */
  private swapAll(load: Load, query: SubsetQuery): number {
    const { sorted } = this;
    const count = this.sortFree(query);
    let swaps = 0;
    for (let first = 0; first < count; first++) {
      const joins = sorted[first];
      for (
        let last = count - 1, tried = 0;
        last > first && tried < SWAPS_PER_ITEM && !load.has(joins);
        last--
      ) {
        if (!load.has(sorted[last])) continue;
        tried++;
        this.monitor.work += this.problem.width;
        if (!this.pays(load, joins, sorted[last], query)) continue;
        load.remove(sorted[last]);
        this.flip(load, joins, query);
        swaps++;
      }
    }
    return swaps;
  }

  /** Drops the farthest items together where that pays in expiry, which dropping one at a time seldom does. */
  private shorten(load: Load, query: SubsetQuery): void {
    const { keys, sorted } = this;
    const { dc, items, forced, firstProduct, endProduct } = query;
    const { width } = this.problem;
    if (load.stock.products.slice(firstProduct, endProduct).every(({ chance }) => chance < LEAST_CHANCE))
      return;
    let count = 0;
    for (let n = forced; n < query.count; n++) {
      if (!load.has(items[n])) continue;
      keys[count] = -this.transitOf(dc, items[n]);
      sorted[count++] = items[n];
    }
    sortByKey(keys, sorted, count);
    let least = this.valueOf(load, query);
    let bestEnd = 0;
    let end = 0;
    while (end < count - 1 && end - bestEnd <= MOST_IN_VAIN * count + 2) {
      load.remove(sorted[end++]);
      const value = this.valueOf(load, query);
      if (value < least) [least, bestEnd] = [value, end];
    }
    this.monitor.work += 4 * end * width;
    while (end > bestEnd) this.flip(load, sorted[--end], query);
  }

  private pays(load: Load, joins: number, leaves: number, { tolerance, count }: SubsetQuery): boolean {
    const laneCost = this.problem.laneCost[load.dc];
    let limit = -tolerance / count;
    if (joins !== NONE) limit += laneCost[joins] - this.netCost[joins];
    if (leaves !== NONE) limit -= laneCost[leaves] - this.netCost[leaves];
    return load.change(joins, leaves, limit) < limit;
  }

  /** Lists the free candidates by net cost for their size, and returns their number. */
  private sortFree({ items, forced, count }: SubsetQuery): number {
    for (let n = forced; n < count; n++) {
      this.sorted[n - forced] = items[n];
      this.keys[n - forced] = this.netCost[items[n]] / (this.problem.size[items[n]] || 1);
    }
    sortByKey(this.keys, this.sorted, count - forced);
    return count - forced;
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

  /** No single item pays for an empty DC, so this takes the best start of the sorted list. */
  private grow(load: Load, query: SubsetQuery): void {
    const { sorted, netCost } = this;
    const { dc } = query;
    const count = this.sortFree(query);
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
