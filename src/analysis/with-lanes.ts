import { joinKey } from '../scenario/tables/rows.js';
import type { Lane } from '../scenario/types.js';

/** Lays rows over a table of lanes. Unlike `overlay` it checks nothing, so it serves for variants that only a search sees. */
export function withLanes(lanes: readonly Lane[], changed: readonly Lane[]): Lane[] {
  const byKey = new Map<string, Lane>();
  for (const lane of [...lanes, ...changed]) {
    const key = joinKey(lane.dc, lane.retailer, lane.product ?? '');
    byKey.set(key, { ...byKey.get(key), ...lane });
  }
  return [...byKey.values()];
}
