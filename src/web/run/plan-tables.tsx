import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { allPages, request } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE } from '../api/hooks.js';
import { Meter } from '../charts/meter.js';
import { groupBy } from '../../scenario/group-by.js';
import { unitsOf } from '../api/network.js';
import { type Column, DataTable } from '../ui/data-table.js';
import { codeAndName, figure, hundredths, nameOf, percent, tenths, whole } from '../ui/format.js';
import { Loaded } from '../ui/states.js';
import type { Plan } from './use-run.js';

export function DcTable({
  plan,
  colours,
  isBrief,
}: {
  plan: Plan;
  colours?: Map<string, string>;
  isBrief?: boolean;
}): ReactNode {
  const flows = groupBy(plan.flows, ({ dc }) => dc);
  const rows = plan.openDcs.map((open) => ({
    ...open,
    flows: flows.get(open.dc.code) ?? [],
    colour: colours?.get(open.dc.code),
  }));
  const brief: Column<(typeof rows)[number]>[] = [
    {
      title: 'DC',
      value: ({ dc }) => codeAndName(dc),
      render: ({ dc, colour }) => (
        <span className="swatched">
          {colour && <i className="symbol open" style={{ background: colour }} />} {codeAndName(dc)}
        </span>
      ),
    },
    {
      title: 'Retailers',
      value: (row) => new Set(row.flows.map(({ retailer }) => retailer)).size,
      format: whole,
    },
    { title: 'Demand', unit: 'units a day', value: (row) => unitsOf(row.flows) },
    { title: 'Cost', unit: 'per period', value: ({ costs }) => costs.total },
  ];
  const room: typeof brief = [
    { title: 'Room used', unit: 'units', value: (row) => row.capacityUsed },
    { title: 'Capacity', unit: 'units', value: (row) => row.capacity, format: figure },
    {
      title: 'Use of capacity',
      value: (row) => row.utilization,
      format: percent,
      render: ({ utilization, capacity }) =>
        utilization === null ? (
          <span className="muted">{capacity === null ? 'No limit' : 'No room'}</span>
        ) : (
          <span className="metered">
            <Meter to={utilization} /> <span>{percent(utilization)}</span>
          </span>
        ),
    },
    {
      title: 'One more unit of room',
      unit: 'saves per period',
      value: (row) => row.capacityValue,
      format: hundredths,
    },
  ];
  return (
    <DataTable
      label="Open DCs"
      rows={rows}
      columns={isBrief ? brief : [...brief, ...room]}
      pageSize={isBrief ? 10 : 25}
    />
  );
}

export function PolicyTable({ plan }: { plan: Plan }): ReactNode {
  return (
    <DataTable
      label="Stock policies"
      pageSize={25}
      rows={plan.openDcs.flatMap(({ dc, policies }) => policies.map((policy) => ({ dc, ...policy })))}
      columns={[
        { title: 'DC', value: ({ dc }) => codeAndName(dc) },
        { title: 'Product', value: ({ product }) => nameOf(product) },
        { title: 'Demand', unit: 'units a day', value: (row) => row.dailyDemand },
        { title: 'Order quantity', unit: 'units', value: (row) => row.orderQuantity },
        { title: 'Reorder point', unit: 'units', value: (row) => row.reorderPoint },
        { title: 'Safety stock', unit: 'units', value: (row) => row.safetyStock },
        { title: 'In the pipeline', unit: 'units', value: (row) => row.pipelineStock },
        { title: 'Supply', unit: 'days', value: (row) => row.daysOfSupply, format: tenths },
      ]}
    />
  );
}

const ASSIGNMENTS = graphql(`
  query Assignments($id: ID!, $first: Int!, $after: String) {
    run(id: $id) {
      plan {
        assignments(first: $first, after: $after) {
          nodes {
            retailer {
              code
              name
            }
            product {
              code
              name
            }
            dc {
              code
              name
            }
            dailyDemand
            distance
            ageOnArrivalDays
            spoiledUnits
            cost
          }
          pageInfo {
            hasNextPage
            endCursor
          }
        }
      }
    }
  }
`);

export function AssignmentTable({
  runId: id,
  plan,
  distanceUnit,
}: {
  runId: string;
  plan: Plan;
  distanceUnit?: string;
}): ReactNode {
  const query = useQuery({
    // Every new incumbent costs less, so the cost tells a run's plans apart.
    queryKey: ['assignments', id, plan.costs.total],
    queryFn: () =>
      allPages(async (page) => (await request(ASSIGNMENTS, { id, ...page })).run?.plan?.assignments),
    placeholderData: (previous) => previous,
    ...IMMUTABLE,
  });
  return (
    <Loaded query={query}>
      {(rows) => (
        <DataTable
          label="Assignments"
          rows={rows}
          columns={[
            { title: 'Retailer', value: ({ retailer }) => codeAndName(retailer) },
            { title: 'Product', value: ({ product }) => nameOf(product) },
            { title: 'DC', value: ({ dc }) => codeAndName(dc) },
            { title: 'Demand', unit: 'units a day', value: (row) => row.dailyDemand },
            { title: 'Distance', unit: distanceUnit, value: (row) => row.distance, format: whole },
            { title: 'Age on arrival', unit: 'days', value: (row) => row.ageOnArrivalDays, format: tenths },
            { title: 'Spoiled', unit: 'units per period', value: (row) => row.spoiledUnits },
            { title: 'Cost', unit: 'per period', value: (row) => row.cost },
          ]}
        />
      )}
    </Loaded>
  );
}
