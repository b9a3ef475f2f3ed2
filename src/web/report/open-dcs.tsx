import type { ReactNode } from 'react';
import { sum } from '../../model/costs.js';
import type { OpenDc, Plan } from '../../model/plan.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { PlainTable } from '../answer/plain-table.js';
import { rounded, type Terms } from '../answer/terms.js';
import { NONE, percent, whole } from '../ui/format.js';

function fullestLimit({ rooms, throughput, throughputUsed }: OpenDc): string {
  const [fullest] = [
    ...rooms.flatMap(({ zone, utilization }) =>
      utilization === null ? [] : { name: zone ? `${zone} room` : 'room', share: utilization },
    ),
    ...(throughput ? [{ name: 'throughput', share: throughputUsed / throughput }] : []),
  ].sort((a, b) => b.share - a.share);
  return fullest ? `${percent(fullest.share)} of its ${fullest.name}` : NONE;
}

export function OpenDcs({ plan, terms }: { plan: Plan; terms: Terms }): ReactNode {
  const served = groupBy(plan.assignments, ({ dc }) => dc);
  return (
    <PlainTable
      label="Open DCs"
      rows={plan.openDcs}
      columns={[
        { title: 'DC', cell: ({ dc }) => terms.dc(dc) },
        {
          title: 'Retailers',
          isNumber: true,
          cell: ({ dc }) => whole(new Set(served.get(dc)?.map(({ retailer }) => retailer)).size),
        },
        {
          title: 'Demand',
          unit: 'units a day',
          isNumber: true,
          cell: ({ policies }) => rounded(sum(policies, ({ dailyDemand }) => dailyDemand)),
        },
        {
          title: 'Running cost',
          unit: terms.costUnit,
          isNumber: true,
          cell: ({ costs }) => rounded(costs.total - costs.change),
        },
        { title: 'Fullest limit', isNumber: true, cell: fullestLimit },
      ]}
    />
  );
}
