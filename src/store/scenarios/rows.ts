/** Reads parts of tables. Each function answers any number of requests with one query. */
import type { Db } from '../db/database.js';
import { Prisma } from '../generated/client.js';
import type { RevisionRef } from './find.js';
import { LAYOUTS, rowOf, type StoredRows, type StoredTable, type Tuple } from './layout.js';
import { identifier, orderAtTarget, rowsAtTarget, sortKeyOf, tuplesOf } from './sql.js';

export interface RowSelection extends RevisionRef {
  /** Text that a key or the name must contain, in any case. */
  search?: string | null;
  /** For a key column, the codes that it may hold. */
  codes?: Record<string, readonly string[] | null | undefined>;
}

export interface RowRequest extends RowSelection {
  /** A position: only the rows that come after it are wanted. */
  after?: number;
  offset?: number;
  limit?: number;
}

export interface PlacedRow<T extends StoredTable> {
  position: number;
  row: StoredRows[T];
}

export async function readRows<T extends StoredTable>(
  db: Db,
  table: T,
  requests: readonly RowRequest[],
): Promise<PlacedRow<T>[][]> {
  const page = (sortKey: Prisma.Sql, start: Prisma.Sql): Prisma.Sql => Prisma.sql`
    SELECT ${tuplesOf(table)} FROM (
      SELECT * ${selection(table, requests)} AND ${start}
      ORDER BY ${sortKey} LIMIT target."limit" OFFSET target."offset"
    ) AS page`;
  const [ownKey, afterKey] = [sortKeyOf(table), sortKeyOf(table, Prisma.sql`target.after`)];
  // Without a stored order, an index gives the page and nothing need be sorted.
  const pages = await db.$queryRaw<{ tuples: string }[]>`
    SELECT CASE WHEN EXISTS (SELECT ${orderAtTarget(table)})
      THEN (${page(ownKey, Prisma.sql`(target.after IS NULL OR (${ownKey}) > (${afterKey}))`)})
      ELSE (${page(Prisma.sql`position`, Prisma.sql`position > coalesce(target.after, 0)`)})
    END AS tuples
    ${forEachTarget(table, requests)}`;
  return pages.map(({ tuples }) =>
    (JSON.parse(tuples) as Tuple[]).map((tuple) => ({ position: tuple[0], row: rowOf(table, tuple) })),
  );
}

export async function countRows(
  db: Db,
  table: StoredTable,
  requests: readonly RowSelection[],
): Promise<number[]> {
  const counts = await db.$queryRaw<{ count: number }[]>`
    SELECT (SELECT count(*)::int ${selection(table, requests)}) AS count ${forEachTarget(table, requests)}`;
  return counts.map(({ count }) => count);
}

function forEachTarget(table: StoredTable, requests: readonly RowRequest[]): Prisma.Sql {
  const targets = requests.map(({ codes, ...request }, index) => ({ ...request, ...codes, index }));
  const codeLists = LAYOUTS[table].key.map((column) => `, "${column}" text[]`).join('');
  return Prisma.sql`
    FROM json_to_recordset(${JSON.stringify(targets)}::text::json) AS target (
      index int, "scenarioId" text, revision int, search text, after int, "offset" int, "limit" int
      ${Prisma.raw(codeLists)}
    )
    ORDER BY index`;
}

function selection(table: StoredTable, requests: readonly RowSelection[]): Prisma.Sql {
  const { key, columns } = LAYOUTS[table];
  const conditions = [rowsAtTarget(table)];
  for (const column of key) {
    const given = requests.filter((request) => request.codes?.[column]).length;
    if (given === 0) continue;
    const name = identifier(column);
    const listed = Prisma.sql`stored.${name} = ANY (target.${name})`;
    // The plain form can use an index.
    conditions.push(given === requests.length ? listed : Prisma.sql`(target.${name} IS NULL OR ${listed})`);
  }
  if (requests.some((request) => request.search)) {
    const contains = columns
      .filter((column) => key.includes(column) || column === 'name')
      .map((column) => Prisma.sql`strpos(lower(stored.${identifier(column)}), lower(target.search)) > 0`);
    conditions.push(Prisma.sql`(target.search IS NULL OR ${Prisma.join(contains, ' OR ')})`);
  }
  return Prisma.join(conditions, ' AND ');
}
