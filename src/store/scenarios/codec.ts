/** Between a scenario and its stored rows. This is the heavy part of reading and writing, so threads run it. */
import { rowsOf, setRows } from '../../scenario/tables/rows.js';
import { TABLE_NAMES } from '../../scenario/tables/description.js';
import { FORMAT_VERSION, type Scenario } from '../../scenario/types.js';
import {
  LAYOUTS,
  rowOf,
  type Snapshot,
  STORED_TABLES,
  type StoredRows,
  type StoredTable,
  type Tuple,
} from './layout.js';
import { orderOf } from './order.js';

export interface TableWrite {
  table: StoredTable;
  /** The positions of the rows that no longer hold. */
  retired: Int32Array;
  /** The new rows, as JSON texts of a size that holds up no other request. */
  batches: string[];
}

export interface RevisionWrite {
  name: string;
  description: string | null;
  tables: TableWrite[];
}

interface EncodedTable {
  write: TableWrite;
  /** Of all its rows, in their order. */
  positions: number[];
}

const BATCH_CHARACTERS = 1_000_000;

export function decodeScenario(snapshot: Snapshot): Scenario {
  const rows = <T extends StoredTable>(table: T): StoredRows[T][] =>
    tuplesOf(snapshot, table).map((tuple) => rowOf(table, tuple));
  const correlations = new Map(rows('correlations').map((entry) => [entry.product, entry]));
  for (const { product, ...pair } of rows('correlation_pairs')) {
    (correlations.get(product)!.pairs ??= []).push(pair);
  }
  for (const { product, retailer, covariances } of rows('covariance_rows')) {
    const entry = correlations.get(product)!;
    (entry.retailers ??= []).push(retailer);
    (entry.covariance ??= []).push(covariances);
  }
  const scenario = {
    formatVersion: FORMAT_VERSION,
    name: snapshot.name,
    ...(snapshot.description !== null && { description: snapshot.description }),
  };
  for (const table of TABLE_NAMES) {
    setRows(scenario, table, table === 'correlations' ? [...correlations.values()] : rows(table));
  }
  return scenario as Scenario;
}

/** What must be written so that `scenario` follows `before`. Rows that stay as they were are left alone. */
export function encodeRevision(before: Snapshot | null, scenario: Scenario): RevisionWrite {
  const encode = (table: StoredTable, rows: object[]): EncodedTable =>
    encodeTable(table, before ? tuplesOf(before, table) : [], rows);
  const encoded = STORED_TABLES.flatMap((table) =>
    table === 'row_orders' ? [] : encode(table, storedRowsOf(scenario, table)),
  );
  const orders = encoded.flatMap(({ write, positions }) => {
    const order = orderOf(positions);
    return order ? { tableName: write.table, ...order } : [];
  });
  return {
    name: scenario.name,
    description: scenario.description ?? null,
    tables: [...encoded, encode('row_orders', orders)].map(({ write }) => write),
  };
}

function tuplesOf(snapshot: Snapshot, table: StoredTable): Tuple[] {
  return JSON.parse(snapshot.tables[table] ?? '[]');
}

function storedRowsOf(scenario: Scenario, table: Exclude<StoredTable, 'row_orders'>): object[] {
  if (table === 'correlation_pairs') {
    return scenario.correlations.flatMap(({ product, pairs = [] }) =>
      pairs.map((pair) => ({ product, ...pair })),
    );
  }
  if (table === 'covariance_rows') {
    return scenario.correlations.flatMap(({ product, retailers = [], covariance = [] }) =>
      retailers.map((retailer, row) => ({ product, retailer, covariances: covariance[row] })),
    );
  }
  return rowsOf(scenario, table);
}

function encodeTable(table: StoredTable, before: Tuple[], rows: object[]): EncodedTable {
  const { key, columns } = LAYOUTS[table];
  const keyCells = key.map((column) => columns.indexOf(column) + 1);
  const keyOf = (tuple: Tuple): string => keyCells.map((cell) => tuple[cell]).join('\0');
  const retired = new Map(before.map((tuple) => [keyOf(tuple), tuple]));
  const batches: string[] = [];
  let batch = '';
  const positions: number[] = [];
  let highest = before.reduce((most, [position]) => Math.max(most, position), 0);

  for (const row of rows as Record<string, unknown>[]) {
    const tuple: Tuple = [0, ...columns.map((column) => row[column] ?? null)];
    const rowKey = keyOf(tuple);
    const old = retired.get(rowKey);
    const position = (tuple[0] = old?.[0] ?? ++highest);
    positions.push(position);
    if (old && sameCells(old, tuple)) {
      retired.delete(rowKey);
      continue;
    }
    batch += `,${JSON.stringify({ position, ...rowOf(table, tuple) })}`;
    if (batch.length > BATCH_CHARACTERS) {
      batches.push(batch);
      batch = '';
    }
  }
  if (batch) batches.push(batch);
  const write = {
    table,
    retired: Int32Array.from(retired.values(), ([oldPosition]) => oldPosition),
    batches: batches.map((text) => `[${text.slice(1)}]`),
  };
  return { write, positions };
}

function sameCells(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((cell, index) => sameCells(cell, b[index]));
}
