/**
 * The subproblem of a DC whose stock costs nothing and that has one limit at the most: a 0-1 knapsack.
 *
 * Dynamic programming from the greedy solution outwards, as in Pisinger's minimal algorithm. Each step lets one more
 * item change sides. A state goes when another dominates it, or when its Dantzig bound cannot beat the best.
 */
import { leastSpacePerUnit, withTolerance } from '../../model/stock/room.js';
import { isLinear } from '../../model/stock/stock-bound.js';
import type { Problem } from '../problem/problem.js';
import type { Monitor } from '../run/monitor.js';
import type { SubsetAnswer, SubsetQuery } from './query.js';
import { sortByKey } from './sort-by-key.js';

/** States for each node of a query's effort. */
const STATES_PER_NODE = 30;

export interface LinearLimit {
  /** By item. */
  weights: Float64Array;
  capacity: number;
}

/** Null where the DC's subproblem is no knapsack. */
export function linearLimit(problem: Problem, dc: number): LinearLimit | null {
  const { stock, capacities, covariance, product, mean, width } = problem;
  if (!stock[dc].every((terms, l) => isLinear(terms, covariance[l].variance.some(Boolean)))) return null;
  const limits = [...capacities[dc].keys()].filter((limit) => capacities[dc][limit] < Infinity);
  if (limits.length > 1) return null;
  const weights = new Float64Array(problem.itemCount);
  if (limits.length === 0) return { weights, capacity: Infinity };
  const perUnit = stock[dc].map((terms) => {
    if (limits[0] === problem.limitCount - 1) return terms.unitSpace;
    return terms.room === limits[0] ? leastSpacePerUnit(terms) : 0;
  });
  for (let part = 0; part < mean.length; part++)
    weights[Math.floor(part / width)] += perUnit[product[part]] * mean[part];
  return { weights, capacity: withTolerance(capacities[dc][limits[0]]) };
}

export class Knapsack {
  /** After `relax`: the value of the linear relaxation, and its price of space. */
  relaxedValue = NaN;
  price = NaN;

  /** The free items, by net cost for a unit of weight. Those before `breakAt` fit. */
  private readonly sorted: Float64Array;
  private readonly ratios: Float64Array;
  private count = 0;
  private breakAt = 0;
  private greedyValue = NaN;
  private greedySlack = NaN;

  /** Triples of slack, value and last change, by falling slack. */
  private states = new Float64Array(768);
  private merged = new Float64Array(768);
  /** Pairs of the place of an item that changed sides, and the change before it. */
  private readonly changes: number[] = [];

  constructor(
    itemCount: number,
    private readonly netCost: Float64Array,
    private readonly monitor: Monitor,
  ) {
    this.sorted = new Float64Array(itemCount);
    this.ratios = new Float64Array(itemCount);
  }

  relax({ items, forced, count }: Pick<SubsetQuery, 'items' | 'forced' | 'count'>, limit: LinearLimit): void {
    const { sorted, ratios, netCost } = this;
    const { weights } = limit;
    let slack = limit.capacity;
    let value = 0;
    let wanted = 0;
    for (let n = 0; n < forced; n++) {
      slack -= weights[items[n]];
      value += netCost[items[n]];
    }
    this.count = 0;
    for (let n = forced; n < count; n++) {
      const item = items[n];
      if (netCost[item] >= 0) continue;
      sorted[this.count] = item;
      ratios[this.count++] = netCost[item] / weights[item];
      wanted += weights[item];
    }
    if (wanted > slack) sortByKey(ratios, sorted, this.count);
    let end = 0;
    for (; end < this.count && (wanted <= slack || weights[sorted[end]] <= slack); end++) {
      wanted -= weights[sorted[end]];
      slack -= weights[sorted[end]];
      value += netCost[sorted[end]];
    }
    this.monitor.work += count;
    this.breakAt = end;
    this.greedySlack = slack;
    this.greedyValue = value;
    this.price = end < this.count && slack >= 0 ? -ratios[end] : 0;
    this.relaxedValue = slack < 0 ? Infinity : value - (this.price > 0 ? this.price * slack : 0);
  }

  solve(query: SubsetQuery, limit: LinearLimit): SubsetAnswer {
    const { sorted, ratios, netCost, changes } = this;
    const { cutoff, tolerance } = query;
    this.relax(query, limit);
    if (this.relaxedValue >= cutoff) return { bound: cutoff, items: null };
    let best = Math.min(cutoff, this.greedyValue);
    let bestChange = -1;
    let bound = cutoff;
    let size = this.breakAt < this.count ? 3 : 0;
    let budget = STATES_PER_NODE * (query.effort + this.count);
    changes.length = 0;
    this.states[0] = this.greedySlack;
    this.states[1] = this.greedyValue;
    this.states[2] = -1;
    for (let inner = this.breakAt - 1, outer = this.breakAt, turn = 0; size > 0; turn++) {
      if (inner < 0 && outer === this.count) break;
      const adds = outer < this.count && (inner < 0 || turn % 2 === 0);
      const place = adds ? outer++ : inner--;
      const weight = adds ? limit.weights[sorted[place]] : -limit.weights[sorted[place]];
      const cost = adds ? netCost[sorted[place]] : -netCost[sorted[place]];
      const ifChanged = this.relaxedValue + cost + this.price * weight;
      if (ifChanged >= best - tolerance) {
        bound = Math.min(bound, ifChanged);
        continue;
      }
      if (this.merged.length < 2 * size) this.merged = new Float64Array(4 * size);
      const { states, merged } = this;
      const fillRatio = outer < this.count ? ratios[outer] : 0;
      const shedRatio = inner >= 0 ? ratios[inner] : -Infinity;
      const isSpent = (budget -= size / 3) < 0;
      this.monitor.work += size / 6;
      let kept = 0;
      for (let a = 0, b = 0, least = Infinity; a < size || b < size;) {
        const isChanged = a === size || (b < size && states[b] - weight > states[a]);
        const slack = isChanged ? states[b] - weight : states[a];
        const value = isChanged ? states[b + 1] + cost : states[a + 1];
        let change = isChanged ? states[b + 2] : states[a + 2];
        if (isChanged) b += 3;
        else a += 3;
        if (value >= least) continue;
        least = value;
        const isBest = slack >= 0 && value < best;
        if (isBest) best = value;
        const reach = value + slack * (slack >= 0 ? fillRatio : shedRatio);
        const isKept = reach < best - tolerance && !isSpent;
        if (isChanged && (isBest || isKept)) change = changes.push(place, change) - 2;
        if (isBest) bestChange = change;
        if (!isKept) bound = Math.min(bound, reach);
        else {
          merged[kept++] = slack;
          merged[kept++] = value;
          merged[kept++] = change;
        }
      }
      this.merged = states;
      this.states = merged;
      size = kept;
    }
    return { bound: Math.min(bound, best), items: best < cutoff ? this.itemsAfter(bestChange, query) : null };
  }

  private itemsAfter(lastChange: number, { items, forced }: SubsetQuery): Int32Array {
    const { sorted, changes, breakAt } = this;
    const set = new Int32Array(forced + this.count);
    let size = 0;
    for (; size < forced; size++) set[size] = items[size];
    for (let change = lastChange; change >= 0; change = changes[change + 1]) {
      if (changes[change] >= breakAt) set[size++] = sorted[changes[change]];
      else sorted[changes[change]] = -1;
    }
    for (let n = 0; n < breakAt; n++) if (sorted[n] >= 0) set[size++] = sorted[n];
    return set.slice(0, size);
  }
}
