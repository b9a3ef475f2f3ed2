/** Where the ascent of the Lagrangian dual begins: at the root from a plan, and at a child from its parent. */
import type { Problem } from '../problem/problem.js';
import { itemsByDc, type Solution } from '../problem/solution.js';
import type { Column, Pricer } from '../subproblem/pricer.js';
import { CLOSED, OPEN, keepItems, type Domain } from '../tree/domain.js';
import type { WeightedColumn } from './mix.js';

const FIRST_STEP = 0.3;

export interface DualStart {
  /** By item, and last for the count of DCs. */
  multipliers: Float64Array;
  /** By item: how far its multiplier may be expected to move. */
  scale: Float64Array;
  stepSize: number;
  /** By DC. */
  columns: WeightedColumn[][];
}

/**
 * Each item starts from its cheapest lane, plus a share of what the plan costs beyond all those.
 * The share follows the item's volume and the spread of its lanes' costs.
 */
export function firstStart(
  problem: Problem,
  domain: Domain,
  pricer: Pricer,
  plan: Solution | null,
  cost: number,
): DualStart {
  const { itemCount, width, mean, stdDev, laneCost } = problem;
  const cheapest = new Float64Array(itemCount).fill(Infinity);
  const dearness = new Float64Array(itemCount);
  const laneCount = new Float64Array(itemCount);
  domain.lanes.forEach((items, dc) => {
    if (plan && !plan.open[dc]) return;
    for (const item of items) {
      cheapest[item] = Math.min(cheapest[item], laneCost[dc][item]);
      dearness[item] += laneCost[dc][item];
      laneCount[item]++;
    }
  });
  const volume = new Float64Array(itemCount);
  mean.forEach((units, part) => (volume[Math.floor(part / width)] += units + stdDev[part] / 10));
  const byVolume = sharesOf(volume);
  const bySpread = sharesOf(dearness.map((sum, item) => Math.max(0, sum / laneCount[item] - cheapest[item])));
  const overhead = Math.max(cost - cheapest.reduce((sum, value) => sum + value, 0), cost / 100);
  const share = byVolume.map((value, item) => (overhead * (value + bySpread[item])) / 2);

  const sets = plan ? itemsByDc(plan) : [];
  return {
    multipliers: Float64Array.from([...cheapest.map((value, item) => value + share[item]), 0]),
    scale: share,
    stepSize: FIRST_STEP,
    columns: domain.lanes.map((_, dc) => {
      const column = plan?.open[dc] ? pricer.columnOf(dc, sets[dc]) : null;
      return column ? [{ column, weight: 1 }] : [];
    }),
  };
}

function sharesOf(sizes: Float64Array): Float64Array {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return sizes.map((size) => (total > 0 ? size / total : 1 / sizes.length));
}

/**
 * The columns, made to suit a narrower domain: an item that a DC has lost is taken out, and one that it must serve
 * is put in. An open DC that is left with none gets a stand-in at a prohibitive cost, which no bound relies on.
 */
export function suitColumns(
  columns: WeightedColumn[][],
  domain: Domain,
  pricer: Pricer,
  prohibitive: number,
): WeightedColumn[][] {
  const { soleDc } = domain;
  const allowedAt = new Int32Array(soleDc.length).fill(-1);
  return columns.map((list, dc) => {
    if (domain.dcs[dc] === CLOSED) return [];
    for (const item of domain.lanes[dc]) allowedAt[item] = dc;
    const forced = keepItems(domain.lanes[dc], (item) => soleDc[item] === dc);
    const suit = (column: Column): Column | null => {
      const { items } = column;
      let optional = 0;
      let present = 0;
      for (let n = 0; n < items.length; n++) {
        if (soleDc[items[n]] === dc) present++;
        else if (allowedAt[items[n]] === dc) optional++;
      }
      if (present === forced.length && present + optional === items.length) return column;
      const suited = new Int32Array(forced.length + optional);
      suited.set(forced);
      suited.set(
        keepItems(items, (item) => allowedAt[item] === dc && soleDc[item] !== dc),
        forced.length,
      );
      return pricer.columnOf(dc, suited.sort());
    };
    const suited = list.flatMap(({ column, weight }) => {
      const result = suit(column);
      return result ? [{ column: result, weight }] : [];
    });
    if (suited.length > 0 || domain.dcs[dc] !== OPEN) return suited;
    return [
      { column: pricer.columnOf(dc, forced) ?? { items: forced, cost: prohibitive, price: 0 }, weight: 1 },
    ];
  });
}
