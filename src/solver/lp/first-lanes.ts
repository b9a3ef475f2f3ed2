import type { Problem } from '../problem/problem.js';
import type { Domain } from '../tree/domain.js';
import { LP } from '../tuning.js';

/** The lanes that the LP starts with: each item's cheapest, as far as they cost less than it is thought to be worth. */
export function firstLanes(
  { laneCost }: Problem,
  { lanes, soleDc }: Domain,
  worth: Float64Array,
  checkpoint: () => void,
): { dc: number; item: number }[] {
  const most = LP.mostFirstLanes / soleDc.length;
  const servers = Array.from(soleDc, (): number[] => []);
  lanes.forEach((items, dc) => {
    checkpoint();
    for (const item of items) servers[item].push(dc);
  });
  return servers.flatMap((dcs, item) => {
    checkpoint();
    return dcs
      .sort((a, b) => laneCost[a][item] - laneCost[b][item])
      .filter((dc, rank) => rank === 0 || (rank < most && laneCost[dc][item] < worth[item]))
      .map((dc) => ({ dc, item }));
  });
}
