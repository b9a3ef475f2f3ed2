/** Reads any table, a page at a time. Its query follows from the description of the tables. */
import { useQueries, useQuery, type UseQueryOptions, type UseQueryResult } from '@tanstack/react-query';
import { defaultOf } from '../../scenario/tables/fields.js';
import type { Cell } from '../../scenario/tables/rows.js';
import { fieldsOf, TABLES } from '../../scenario/tables/description.js';
import type { ListTableName, TableName } from '../../scenario/types.js';
import { request } from '../api/client.js';
import { IMMUTABLE } from '../api/hooks.js';
import type { RevisionRef } from '../api/network.js';
import type { RowEdit, RowRef } from './edits.js';

export interface StoredRow extends RowRef {
  /** What is in force, defaults included. */
  values: Record<string, Cell | null>;
  /** The names of the rows that it refers to. */
  names: Record<string, string | null>;
  givenFields: string[];
}

interface Page {
  totalCount: number;
  rows: StoredRow[];
}

type Node = Record<string, Cell | null | { code: string; name: string | null }> & { givenFields: string[] };

type Filters = Record<string, string | string[] | number>;

const PAGE_SIZE = 100;
const BULK_SIZE = 2000;

function selectionOf(table: TableName): string {
  const fields = fieldsOf(table).map(([name, field]) =>
    field.type === 'code' && field.references ? `${name} { code name }` : name,
  );
  return `${fields.join(' ')} givenFields`;
}

function rowOf(table: TableName, node: Node): StoredRow {
  const row: StoredRow = { table, key: {}, values: {}, names: {}, givenFields: node.givenFields };
  for (const [name] of fieldsOf(table)) {
    const value = node[name];
    if (typeof value === 'object' && value !== null)
      [row.values[name], row.names[name]] = [value.code, value.name];
    else row.values[name] = value;
    if (TABLES[table].key.includes(name) && value !== null) row.key[name] = String(row.values[name]);
  }
  return row;
}

/** The text that editing a field starts from: empty where the row leaves the field to its default. */
export function storedText({ givenFields, values }: StoredRow, field: string): string {
  return givenFields.includes(field) ? String(values[field]) : '';
}

async function readPage(
  at: RevisionRef,
  table: ListTableName,
  filters: Filters,
  first = PAGE_SIZE,
): Promise<Page> {
  const types: Record<string, string> = { search: 'String', offset: 'Int' };
  const names = Object.keys(filters);
  const query = `query Rows($id: ID!, $revision: Int!, ${names.map((name) => `$${name}: ${types[name] ?? '[String!]'}`)}) {
    scenario(id: $id, revision: $revision) {
      page: ${table}(first: ${first}, ${names.map((name) => `${name}: $${name}`)}) { totalCount nodes { ${selectionOf(table)} } }
    }
  }`;
  type Result = { scenario: { page: { totalCount: number; nodes: Node[] } } | null };
  const { scenario } = await request<Result, object>(query, { id: at.id, revision: at.revision, ...filters });
  return {
    totalCount: scenario?.page.totalCount ?? 0,
    rows: scenario?.page.nodes.map((node) => rowOf(table, node)) ?? [],
  };
}

/** It may give more, since each field of the key is matched by itself. */
export async function rowsWithKeys(
  at: RevisionRef,
  table: ListTableName,
  keys: RowRef['key'][],
): Promise<StoredRow[]> {
  const fields = TABLES[table].key.filter((field) => keys.every((key) => field in key));
  const filters = fields.map((field) => [`${field}s`, [...new Set(keys.map((key) => key[field]))]]);
  return keys.length === 0 ? [] : readRows(at, table, Object.fromEntries(filters), 0, Infinity);
}

/** Fewer, where the table ends first. */
export function rowsFrom(selection: Selection, offset: number, count: number): Promise<StoredRow[]> {
  return readRows(selection, selection.table, { search: selection.search }, offset, count);
}

async function readRows(
  at: RevisionRef,
  table: ListTableName,
  filters: Filters,
  offset: number,
  count: number,
): Promise<StoredRow[]> {
  const rows: StoredRow[] = [];
  while (rows.length < count) {
    const first = Math.min(BULK_SIZE, count - rows.length);
    const page = await readPage(at, table, { ...filters, offset: offset + rows.length }, first);
    rows.push(...page.rows);
    if (page.rows.length < first) break;
  }
  return rows;
}

/** The rows that a draft adds, as they stand above the stored ones. */
export function addedRows(edits: RowEdit[], table: ListTableName): StoredRow[] {
  const defaults = Object.fromEntries(
    fieldsOf(table).map(([name, field]) => [name, defaultOf(field) ?? null]),
  );
  return edits
    .filter((edit) => edit.table === table && edit.kind === 'add')
    .map(({ key }) => ({
      table,
      key,
      values: { ...defaults, ...key },
      names: {},
      givenFields: Object.keys(key),
    }));
}

export interface Selection extends RevisionRef {
  table: ListTableName;
  search: string;
}

function pageQuery(selection: Selection, page: number): UseQueryOptions<Page> {
  const { table, search } = selection;
  return {
    queryKey: ['rows', selection, page],
    queryFn: () => readPage(selection, table, { search, offset: page * PAGE_SIZE }),
    ...IMMUTABLE,
  };
}

/** While a new search or revision is read, the page before stands in for it. */
export function useFirstPage(selection: Selection): UseQueryResult<Page> {
  return useQuery({ ...pageQuery(selection, 0), placeholderData: (previous) => previous });
}

/** The rows from one index to another, as far as they have arrived. */
export function useRows(
  selection: Selection,
  from: number,
  to: number,
): { rowAt(index: number): StoredRow | undefined; error: Error | null } {
  const [first, last] = [from, to].map((index) => Math.floor(Math.max(0, index) / PAGE_SIZE));
  const queries = Array.from({ length: last - first + 1 }, (_, step) => pageQuery(selection, first + step));
  const pages = useQueries({ queries });
  const top = useFirstPage(selection).data?.rows;
  return {
    rowAt: (index) =>
      (index < PAGE_SIZE ? top : pages[Math.floor(index / PAGE_SIZE) - first]?.data?.rows)?.[
        index % PAGE_SIZE
      ],
    error: pages.find(({ error }) => error)?.error ?? null,
  };
}

export function useSettings({ id, revision }: RevisionRef): UseQueryResult<StoredRow> {
  const query = `query Settings($id: ID!, $revision: Int!) {
    scenario(id: $id, revision: $revision) { settings { ${selectionOf('settings')} } }
  }`;
  return useQuery({
    queryKey: ['settings', id, revision],
    async queryFn() {
      const { scenario } = await request<{ scenario: { settings: Node } }, object>(query, { id, revision });
      return rowOf('settings', scenario.settings);
    },
    placeholderData: (previous) => previous,
    ...IMMUTABLE,
  });
}
