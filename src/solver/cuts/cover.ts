/**
 * Cover cuts: if no set that contains S fits into a DC, then Σ_S y ≤ (|S| − 1)·x. An extended cover adds more
 * items to the left side, so long as every |S| of them together are a cover.
 *
 * The true load is not additive, and with negative covariances it does not even rise with the set. So covers are
 * taken from a knapsack row a·y ≤ C that holds for every set: pipeline stock plus the linear bound of
 * safety-stock.ts, fitted at S, where it is exact. Items with a negative a are assumed to be there and to help.
 */
import { fitsRoom, withTolerance } from '../../model/stock/room.js';
import type { Formulation } from '../lp/formulation.js';
import { partOf } from '../problem/problem.js';
import { ServingCost, wholeDc } from '../problem/serving-cost.js';
import { LinearSpread } from './safety-stock.js';
import { ZERO_SHARE, withLanes, type Cut, type DcPoint, type Separator } from './separator.js';

export function coverCuts(formulation: Formulation): Separator {
  const { problem } = formulation;
  const servingCost = new ServingCost(problem);
  const spread = new LinearSpread(problem);
  const inSet = new Float64Array(problem.itemCount);
  const loads = new Float64Array(problem.itemCount);

  /** The size of the first over-full prefix of the items, or 0 where its cut could not be broken. */
  function overFullPrefix({ dc, items, shares, values }: DcPoint, limit: number): number {
    const open = values[formulation.open(dc)];
    let end = 0;
    for (let missing = 0; end < items.length && shares[items[end]] > ZERO_SHARE && missing < open; end++) {
      missing += open - shares[items[end]];
    }
    const fits = (count: number): boolean => {
      servingCost.ofStock(wholeDc(problem, dc), items, count);
      return fitsRoom(servingCost.stock.standing[limit], problem.capacities[dc][limit], false);
    };
    if (fits(end)) return 0;
    while (end > 1 && !fits(end - 1)) end--;
    return end;
  }

  function fitLoads({ dc, items }: DcPoint, limit: number, size: number): void {
    items.forEach((item, n) => {
      inSet[item] = Number(n < size);
      loads[item] = 0;
    });
    problem.stock[dc].forEach(({ leadTime, safetyFactor, unitSpace, room }, l) => {
      const isThroughput = limit === problem.limitCount - 1;
      if (room !== limit && !isThroughput) return;
      const coefficients = spread.at({ dc, items, shares: inSet }, l);
      for (const item of items) {
        const part = partOf(problem, item, l);
        if (part < 0) continue;
        const demand = problem.mean[part];
        loads[item] +=
          unitSpace * (isThroughput ? demand : leadTime * demand + safetyFactor * coefficients[item]);
      }
    });
  }

  function coverOf(point: DcPoint, limit: number): Cut[] {
    const { dc, items } = point;
    const capacity = problem.capacities[dc][limit];
    const size = capacity === Infinity ? 0 : overFullPrefix(point, limit);
    if (size === 0) return [];
    fitLoads(point, limit, size);
    const room = items.reduce(
      (sum, item) => sum - Math.min(0, loads[item]),
      withTolerance(withTolerance(capacity)),
    );
    const cover = minimalCover([...items.subarray(0, size)], loads, room);
    if (!cover) return [];
    const extension = extend(
      cover,
      [...items].filter((item) => !cover.includes(item)),
      loads,
      room,
    );
    const family = extension.length > 0 ? 'EXTENDED_COVER' : 'COVER';
    return [
      withLanes(
        { family, columns: [formulation.open(dc)], values: [cover.length - 1] },
        formulation,
        dc,
        [...cover, ...extension],
        () => -1,
      ),
    ];
  }

  return (point) => [...Array(problem.limitCount).keys()].flatMap((limit) => coverOf(point, limit));
}

/** Drops what it can, from the end, where the shares are least. */
function minimalCover(items: number[], loads: Float64Array, room: number): number[] | null {
  let excess = items.reduce((sum, item) => sum + Math.max(0, loads[item]), -room);
  if (excess <= 0) return null;
  return items.reverse().filter((item) => {
    if (loads[item] >= excess) return true;
    excess -= Math.max(0, loads[item]);
    return false;
  });
}

/** Takes in the heaviest of the others while the |cover| lightest of all still do not fit. */
function extend(cover: number[], others: number[], loads: Float64Array, room: number): number[] {
  let lightest = cover.map((item) => loads[item]);
  const extension: number[] = [];
  for (const item of others.sort((a, b) => loads[b] - loads[a])) {
    lightest = [...lightest, loads[item]].sort((a, b) => a - b).slice(0, -1);
    if (lightest.reduce((sum, load) => sum + load, 0) <= room) break;
    extension.push(item);
  }
  return extension;
}
