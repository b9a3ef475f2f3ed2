import type { Network } from '../../model/plan.js';
import { joinKey } from '../../scenario/tables/rows.js';
import type { BaselineMove } from '../baseline.js';
import type { DcChanges } from '../compare.js';

export type Delivery = Network['assignments'][number] & { dailyDemand: number };

/** Today's network, from a plan and what it changes. */
export function networkBefore(
  { assignments }: { assignments: Delivery[] },
  { keptDcs, closedDcs, moves }: DcChanges & { moves: BaselineMove[] },
): Pick<Network, 'openDcs'> & { assignments: Delivery[] } {
  const moved = new Set(moves.map(({ retailer, product }) => joinKey(retailer, product)));
  return {
    openDcs: [...keptDcs, ...closedDcs].map((dc) => ({ dc })),
    assignments: [
      ...assignments.filter(({ retailer, product }) => !moved.has(joinKey(retailer, product))),
      ...moves.flatMap(({ retailer, product, from, dailyDemand }) =>
        from === null ? [] : { retailer, product, dc: from, dailyDemand },
      ),
    ],
  };
}
