/** A plan's tables for a terminal, from the shortest to the longest. */
import { partsInUse } from '../model/costs.js';
import { type Costs, type Plan, roomsInUse } from '../model/plan.js';
import { type Cell, formatNumber, formatPercent, formatTable } from './text.js';

const MOST_ROWS = 20;

interface Table {
  header: string[];
  rows: Cell[][];
  textColumns: number;
}

/** A column without a value in any row is left out. */
type Column<Row> = [title: string, value: (row: Row) => Cell];

function tableOf<Row>(rows: Row[], labels: Column<Row>[], figures: Column<Row>[]): Table {
  const isUsed = ([, value]: Column<Row>): boolean => rows.some((row) => value(row) !== null);
  const left = labels.filter(isUsed);
  const columns = [...left, ...figures.filter(isUsed)];
  return {
    header: columns.map(([title]) => title),
    rows: rows.map((row) => columns.map(([, value]) => value(row))),
    textColumns: left.length,
  };
}

function inUnit(title: string, unit: string | null): string {
  return unit ? `${title} (${unit})` : title;
}

export function planTables(plan: Plan, today: Costs | null, whereTheRestIs: string): string[] {
  const tables = [
    costs(plan, today),
    dcs(plan),
    rooms(plan),
    policies(plan),
    unserved(plan),
    assignments(plan),
  ];
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map(({ header, rows, textColumns }) => {
      const table = formatTable(header, rows.slice(0, MOST_ROWS), textColumns);
      const more = rows.length - MOST_ROWS;
      return more > 0 ? `${table}\n… and ${formatNumber(more)} more. ${whereTheRestIs}` : table;
    });
}

function costs({ costs, currency }: Plan, today: Costs | null): Table {
  const words = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return tableOf(
    [...partsInUse(costs, today), 'total' as const],
    [[inUnit('Cost', currency), words]],
    [
      ['A period', (part) => costs[part]],
      ['Share', (part) => (costs.total > 0 ? formatPercent(costs[part] / costs.total) : null)],
      ['Today', (part) => today?.[part] ?? null],
    ],
  );
}

function dcs({ openDcs, currency, spaceUnit }: Plan): Table {
  return tableOf(
    openDcs,
    [['Open DC', ({ dc }) => dc]],
    [
      [inUnit('Cost', currency), ({ costs }) => costs.total],
      [inUnit('Sent a day', spaceUnit), ({ throughputUsed }) => throughputUsed],
      ['At most', ({ throughput }) => throughput],
    ],
  );
}

function rooms({ openDcs, currency, spaceUnit }: Plan): Table {
  return tableOf(
    openDcs.flatMap(({ dc, rooms }) => roomsInUse(rooms).map((room) => ({ dc, ...room }))),
    [
      ['DC', ({ dc }) => dc],
      ['Zone', ({ zone }) => zone],
    ],
    [
      [inUnit('Room used', spaceUnit), ({ capacityUsed }) => capacityUsed],
      ['Capacity', ({ capacity }) => capacity],
      ['Full', ({ utilization }) => (utilization === null ? null : formatPercent(utilization))],
      [inUnit('Worth of one more', currency), (room) => (room.capacity === null ? null : room.capacityValue)],
    ],
  );
}

function policies({ openDcs }: Plan): Table {
  return tableOf(
    openDcs.flatMap(({ dc, policies }) => policies.map((policy) => ({ dc, ...policy }))),
    [
      ['DC', ({ dc }) => dc],
      ['Product', ({ product }) => product],
      ['Plant', ({ plant }) => plant],
    ],
    [
      ['Demand a day', ({ dailyDemand }) => dailyDemand],
      ['Order quantity', ({ orderQuantity }) => orderQuantity],
      ['Reorder point', ({ reorderPoint }) => reorderPoint],
      ['Safety stock', ({ safetyStock }) => safetyStock],
      ['Days of supply', ({ daysOfSupply }) => daysOfSupply],
      ['Ship by day', ({ shipByDays }) => shipByDays],
      // Random demand leaves a trace of expiry, which would fill the column with zeros after the point.
      [
        'Expired',
        ({ shipByDays, expiredUnits }) => (shipByDays === null ? null : Number(expiredUnits.toFixed(2))),
      ],
    ],
  );
}

function unserved(plan: Plan): Table {
  return tableOf(
    plan.unserved,
    [
      ['Unserved retailer', ({ retailer }) => retailer],
      ['Product', ({ product }) => product],
    ],
    [],
  );
}

function assignments(plan: Plan): Table {
  return tableOf(
    plan.assignments,
    [
      ['Retailer', ({ retailer }) => retailer],
      ['Product', ({ product }) => product],
      ['DC', ({ dc }) => dc],
    ],
    [
      ['Demand a day', ({ dailyDemand }) => dailyDemand],
      ['Distance', ({ distance }) => distance],
      ['Age in days', ({ ageOnArrivalDays }) => ageOnArrivalDays],
      ['Spoiled', ({ spoiledUnits }) => spoiledUnits],
      [inUnit('Cost', plan.currency), ({ cost }) => cost],
    ],
  );
}
