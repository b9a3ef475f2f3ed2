import type { CodeTable } from '../../src/scenario/tables/fields.js';
import type { Rows } from '../../src/scenario/types.js';
import type { Db } from '../../src/store/db/database.js';
import {
  findScenarios,
  noSuchRevision,
  type RevisionRef,
  type ScenarioView,
} from '../../src/store/scenarios/find.js';
import { STORED_TABLES, type StoredRows, type StoredTable } from '../../src/store/scenarios/layout.js';
import {
  countRows,
  type PlacedRow,
  readRows,
  type RowRequest,
  type RowSelection,
} from '../../src/store/scenarios/rows.js';
import { notFound } from '../../src/store/db/not-found.js';
import { batched } from '../core/batched.js';
import type { Context } from '../core/context.js';

/** A row as resolvers receive it. `at` lets its codes lead to rows of the same revision. */
export type RowView<T extends StoredTable> = StoredRows[T] & { at: RevisionRef };

export const loadScenarioView = batched(findScenarios);

function forEachTable<Loader>(make: (table: StoredTable) => Loader): Record<StoredTable, Loader> {
  return Object.fromEntries(STORED_TABLES.map((table) => [table, make(table)])) as Record<
    StoredTable,
    Loader
  >;
}

const rowLoaders = forEachTable((table) =>
  batched((db, requests: RowRequest[]) => readRows(db, table, requests)),
);
const countLoaders = forEachTable((table) =>
  batched((db, requests: RowSelection[]) => countRows(db, table, requests)),
);
const codeLoaders = forEachTable((table) =>
  batched((db, keys: [RevisionRef, string][]) => readByCode(db, table as CodeTable, keys)),
);

export function loadRows<T extends StoredTable>(
  context: Context,
  table: T,
  request: RowRequest,
): Promise<PlacedRow<T>[]> {
  return rowLoaders[table](context, request) as Promise<PlacedRow<T>[]>;
}

export function loadRowCount(context: Context, table: StoredTable, selection: RowSelection): Promise<number> {
  return countLoaders[table](context, selection);
}

/** A product, DC, retailer or plant that is known to be in the revision. */
export async function loadByCode<T extends CodeTable>(
  context: Context,
  table: T,
  { scenarioId, revision }: RevisionRef,
  code: string,
): Promise<RowView<T>> {
  const at = { scenarioId, revision };
  const row = await codeLoaders[table](context, [at, code]);
  if (!row) throw notFound('scenario', scenarioId, []);
  return { ...row, at } as RowView<T>;
}

/** The revision that a field's `revision` argument asks for: by default, the one being viewed. */
export function revisionOf(scenario: ScenarioView, revision?: number | null): RevisionRef {
  if (revision != null && (revision < 1 || revision > scenario.latestRevision)) {
    throw noSuchRevision(scenario, revision);
  }
  return { scenarioId: scenario.id, revision: revision ?? scenario.revision };
}

async function readByCode(
  db: Db,
  table: CodeTable,
  keys: [RevisionRef, string][],
): Promise<(Rows[CodeTable] | undefined)[]> {
  const nameOf = ({ scenarioId, revision }: RevisionRef): string => `${scenarioId}/${revision}`;
  const requests = new Map<string, RevisionRef & { codes: { code: string[] } }>();
  for (const [at, code] of keys) {
    if (!requests.has(nameOf(at))) requests.set(nameOf(at), { ...at, codes: { code: [] } });
    requests.get(nameOf(at))?.codes.code.push(code);
  }
  const pages = await readRows(db, table, [...requests.values()]);
  const found = new Map(
    [...requests.keys()].flatMap((name, index) =>
      pages[index].map(({ row }) => [`${name}/${row.code}`, row]),
    ),
  );
  return keys.map(([at, code]) => found.get(`${nameOf(at)}/${code}`));
}
