/**
 * A backup is gzipped text. Each entry is one line of JSON. A table's entry is followed by its rows as COPY
 * writes them, and then by the line `\.`. The embedded Postgres has no pg_dump, hence a format of our own.
 *
 * The queue is left out, since it is made again from the tables. The `job` entries of release 0.1.0 are passed over.
 */
import type { TransactionSql } from 'postgres';

export interface Header {
  larderBackup: 1;
  migrations: string[];
}

export interface TableEntry {
  table: string;
  columns: string[];
}

export type Entry = TableEntry | { sequence: string; value: string } | { job: unknown } | { end: true };

export const END_OF_ROWS = '\\.';

/** Read from the catalog, so that no subject's tables can be forgotten. Workers are live state, and left out. */
export async function dataTables(tx: TransactionSql): Promise<TableEntry[]> {
  return tx<TableEntry[]>`
    SELECT relname::text AS table, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = current_schema()::regnamespace AND relkind = 'r' AND attnum > 0 AND NOT attisdropped
      AND relname NOT IN ('_prisma_migrations', 'workers')
    GROUP BY relname ORDER BY relname`;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function copyTarget({ table, columns }: TableEntry): string {
  return `${quoteName(table)} (${columns.map(quoteName).join(', ')})`;
}
