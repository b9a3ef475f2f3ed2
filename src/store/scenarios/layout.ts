/** How a scenario lies in Postgres: its own tables, two for the lists in a correlation entry, and the rows' order. */
import { fieldsOf, TABLE_NAMES, TABLES } from '../../scenario/tables/description.js';
import type { CorrelationPair, Rows } from '../../scenario/types.js';
import type { RowOrder } from './order.js';

export interface StoredRows extends Rows {
  correlation_pairs: CorrelationPair & { product: string };
  covariance_rows: { product: string; retailer: string; covariances: number[] };
  row_orders: RowOrder & { tableName: string };
}

export type StoredTable = keyof StoredRows;

export interface Layout {
  key: readonly string[];
  columns: readonly string[];
}

/** The `toRevision` of a row that still holds. */
export const CURRENT = 2 ** 31 - 1;

export const LAYOUTS = {
  ...Object.fromEntries(
    TABLE_NAMES.map((table) => [
      table,
      { key: TABLES[table].key, columns: fieldsOf(table).map(([name]) => name) },
    ]),
  ),
  correlation_pairs: { key: ['product', 'a', 'b'], columns: ['product', 'a', 'b', 'correlation'] },
  covariance_rows: { key: ['product', 'retailer'], columns: ['product', 'retailer', 'covariances'] },
  row_orders: { key: ['tableName'], columns: ['tableName', 'starts', 'ranks'] },
} as Record<string, Layout> as Record<StoredTable, Layout>;

export const STORED_TABLES = Object.keys(LAYOUTS) as StoredTable[];

/** A row as it travels: its position, then its cells in the order of the columns. */
export type Tuple = [position: number, ...cells: unknown[]];

/** A revision as it comes from Postgres. Each table is the JSON text of its tuples. */
export interface Snapshot {
  name: string;
  description: string | null;
  tables: Partial<Record<StoredTable, string>>;
}

/** A cell that is null is left out, as in a checked scenario. */
export function rowOf<T extends StoredTable>(table: T, tuple: Tuple): StoredRows[T] {
  const row: Record<string, unknown> = {};
  LAYOUTS[table].columns.forEach((column, index) => {
    if (tuple[index + 1] !== null) row[column] = tuple[index + 1];
  });
  return row as unknown as StoredRows[T];
}
