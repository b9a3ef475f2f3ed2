import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { roomsInUse } from '../../model/plan.js';
import { allPages, request } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE } from '../api/hooks.js';
import { Meter } from '../charts/meter.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { unitsOf } from '../map/places.js';
import { type Column, DataTable } from '../ui/data-table.js';
import { codeAndName, figure, hundredths, nameOf, percent, perPeriod, tenths, whole } from '../ui/format.js';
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
    { title: 'Cost', unit: perPeriod(plan.currency), value: ({ costs }) => costs.total },
  ];
  const throughput: typeof brief = [
    { title: 'Sent out', unit: `${plan.spaceUnit ?? 'space'} a day`, value: (row) => row.throughputUsed },
    {
      title: 'At most',
      unit: `${plan.spaceUnit ?? 'space'} a day`,
      value: (row) => row.throughput,
      format: figure,
    },
  ];
  const columns = [
    ...brief,
    ...(rows.some((row) => row.throughput !== null) ? throughput : []),
    ...(hasZones(plan) ? [] : roomColumns(plan, (row: (typeof rows)[number]) => row.rooms[0])),
  ];
  return (
    <DataTable
      label="Open DCs"
      rows={rows}
      columns={isBrief ? brief : columns}
      pageSize={isBrief ? 10 : 25}
    />
  );
}

type Room = Plan['openDcs'][number]['rooms'][number];

/** Without zones, each DC has one room, and the table of DCs shows it. */
export function hasZones({ openDcs }: Plan): boolean {
  return openDcs.some(({ rooms }) => rooms.length > 1);
}

function roomColumns<Row>({ currency, spaceUnit }: Plan, roomOf: (row: Row) => Room): Column<Row>[] {
  const unit = spaceUnit ?? 'units';
  return [
    { title: 'Room used', unit, value: (row) => roomOf(row).capacityUsed },
    { title: 'Capacity', unit, value: (row) => roomOf(row).capacity, format: figure },
    {
      title: 'Use of capacity',
      value: (row) => roomOf(row).utilization,
      format: percent,
      render(row) {
        const { utilization, capacity } = roomOf(row);
        return utilization === null ? (
          <span className="muted">{capacity === null ? 'No limit' : 'No room'}</span>
        ) : (
          <span className="metered">
            <Meter to={utilization} /> <span>{percent(utilization)}</span>
          </span>
        );
      },
    },
    {
      title: 'One more unit of room',
      unit: `saves ${perPeriod(currency)}`,
      value: (row) => roomOf(row).capacityValue,
      format: hundredths,
    },
  ];
}

export function RoomTable({ plan }: { plan: Plan }): ReactNode {
  const rows = plan.openDcs.flatMap(({ dc, rooms }) => roomsInUse(rooms).map((room) => ({ dc, ...room })));
  return (
    <DataTable
      label="Rooms"
      pageSize={25}
      rows={rows}
      columns={[
        { title: 'DC', value: ({ dc }) => codeAndName(dc) },
        { title: 'Zone', value: ({ zone }) => zone ?? 'Shared' },
        ...roomColumns(plan, (row: (typeof rows)[number]) => row),
      ]}
    />
  );
}

export function UnservedTable({ plan }: { plan: Plan }): ReactNode {
  return (
    <DataTable
      label="Unserved demand"
      rows={plan.unserved}
      columns={[
        { title: 'Retailer', value: ({ retailer }) => codeAndName(retailer) },
        { title: 'Product', value: ({ product }) => nameOf(product) },
      ]}
    />
  );
}

export function PolicyTable({ plan }: { plan: Plan }): ReactNode {
  const rows = plan.openDcs.flatMap(({ dc, policies }) => policies.map((policy) => ({ dc, ...policy })));
  const supply: Column<(typeof rows)[number]>[] = [
    { title: 'Plant', value: ({ plant }) => plant && nameOf(plant) },
  ];
  const expiry: typeof supply = [
    { title: 'Ship within', unit: 'days of the order', value: (row) => row.shipByDays, format: tenths },
    { title: 'Expired', unit: 'units per period', value: (row) => row.expiredUnits, format: whole },
  ];
  return (
    <DataTable
      label="Stock policies"
      pageSize={25}
      rows={rows}
      columns={[
        { title: 'DC', value: ({ dc }) => codeAndName(dc) },
        { title: 'Product', value: ({ product }) => nameOf(product) },
        ...(rows.some(({ plant }) => plant) ? supply : []),
        { title: 'Demand', unit: 'units a day', value: (row) => row.dailyDemand },
        { title: 'Order quantity', unit: 'units', value: (row) => row.orderQuantity },
        { title: 'Reorder point', unit: 'units', value: (row) => row.reorderPoint },
        { title: 'Safety stock', unit: 'units', value: (row) => row.safetyStock },
        { title: 'In the pipeline', unit: 'units', value: (row) => row.pipelineStock },
        { title: 'Supply', unit: 'days', value: (row) => row.daysOfSupply, format: tenths },
        ...(rows.some(({ shipByDays }) => shipByDays !== null) ? expiry : []),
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
            { title: 'Cost', unit: perPeriod(plan.currency), value: (row) => row.cost },
          ]}
        />
      )}
    </Loaded>
  );
}
