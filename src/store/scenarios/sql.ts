/** Pieces of SQL for the stored tables. Names come from their layouts, and never from a caller. */
import { Prisma } from '../generated/client.js';
import { LAYOUTS, type StoredTable } from './layout.js';

export function identifier(name: string): Prisma.Sql {
  return Prisma.raw(`"${name}"`);
}

export function columnsOf(table: StoredTable): Prisma.Sql {
  return Prisma.join(['position', ...LAYOUTS[table].columns].map(identifier));
}

/** The FROM and WHERE for a table's rows at a revision, which the query gives as `target`. */
export function rowsAtTarget(table: StoredTable): Prisma.Sql {
  return Prisma.sql`
    FROM ${identifier(table)} AS stored
    WHERE stored."scenarioId" = target."scenarioId"
      AND stored."fromRevision" <= target.revision AND stored."toRevision" > target.revision`;
}

/** The FROM and WHERE for the stored order of a table's rows. Most tables have none. */
export function orderAtTarget(table: StoredTable): Prisma.Sql {
  return Prisma.sql`${rowsAtTarget('row_orders')} AND "tableName" = ${table}`;
}

/** What a position sorts by: the rank of its run, then itself. */
export function sortKeyOf(table: StoredTable, position = identifier('position')): Prisma.Sql {
  // A slice is unpacked once. The column itself would be unpacked again for every row.
  const list = (column: string): Prisma.Sql =>
    Prisma.sql`(SELECT ${identifier(column)}[:] ${orderAtTarget(table)})`;
  return Prisma.sql`coalesce(${list('ranks')}[width_bucket(${position}, ${list('starts')})], 0), ${position}`;
}

/** The selected rows as one JSON list of tuples, which costs far less to receive than rows do. */
export function tuplesOf(table: StoredTable): Prisma.Sql {
  return Prisma.sql`
    coalesce(json_agg(json_build_array(${columnsOf(table)}) ORDER BY ${sortKeyOf(table)}), '[]')::text`;
}
