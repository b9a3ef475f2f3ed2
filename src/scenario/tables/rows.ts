/** Rows of any table, for code that treats all tables alike. */
import { type CodeTable, NOUNS, REFERENCE_FIELDS } from './fields.js';
import { quote } from '../messages/problems.js';
import { TABLE_NAMES, TABLES } from './description.js';
import type { ListTableName, Scenario, TableName } from '../types.js';

export type Row = Record<string, unknown>;
export type Cell = string | number | boolean;
export { type CodeTable, NOUNS, REFERENCE_FIELDS };

export const LIST_TABLE_NAMES = TABLE_NAMES.filter((table): table is ListTableName => table !== 'settings');

export const CODE_TABLES = Object.keys(REFERENCE_FIELDS) as CodeTable[];

export function isRow(value: unknown): value is Row {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isCodeTable(table: TableName): table is CodeTable {
  return Object.hasOwn(REFERENCE_FIELDS, table);
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function rowsOf(scenario: Scenario, table: TableName): Row[] {
  const rows: object[] = table === 'settings' ? [scenario.settings] : (scenario[table] ?? []);
  return rows as Row[];
}

/** Gives a scenario that is being built the rows of one table. */
export function setRows(scenario: object, table: TableName, rows: readonly object[]): void {
  if (rows.length === 0 && TABLES[table].omitEmpty) delete (scenario as Row)[table];
  else (scenario as Row)[table] = table === 'settings' ? (rows[0] ?? {}) : rows;
}

/** A copy of the row. Undefined takes the field out. */
export function withField<T extends object>(row: T, field: string, value: unknown): T {
  const copy: Row = { ...(row as Row), [field]: value };
  if (value === undefined) delete copy[field];
  return copy as T;
}

/** No code holds a NUL or is empty, so different keys never join to the same text. */
export function joinKey(...codes: (string | undefined)[]): string {
  return codes.join('\0');
}

export function rowKey(table: TableName, row: object): string {
  return joinKey(...TABLES[table].key.map((field) => (row as Row)[field] as string | undefined));
}

/** A pair is the same in either order. */
export function pairKey({ a, b }: { a: string; b: string }): string {
  return a < b ? joinKey(a, b) : joinKey(b, a);
}

const ROW_NOUNS: Partial<Record<TableName, string>> = { lanes: 'lane', zones: 'room', sources: 'source' };

/** As in: demand for retailer "0001", product "milk". */
export function describeRow(table: TableName, row: object): string {
  const fields = TABLES[table].key.filter((field) => typeof (row as Row)[field] === 'string');
  if (fields.length === 0) return table;
  if (isCodeTable(table)) return `${NOUNS[table]} ${quote((row as Row).code)}`;
  const key = fields.map((field) => `${field === 'dc' ? 'DC' : field} ${quote((row as Row)[field])}`);
  return `${ROW_NOUNS[table] ?? table} for ${key.join(', ')}`;
}

/** The product, DC, retailer, plant and zone that a row is about, as far as it has them. */
export interface Subject {
  product?: string;
  dc?: string;
  retailer?: string;
  plant?: string;
  zone?: string;
}

export function subjectOf(table: TableName, row: Row): Subject {
  if (isCodeTable(table)) return { [REFERENCE_FIELDS[table]]: row.code };
  const subject: Row = {};
  for (const field of TABLES[table].key) if (row[field]) subject[field] = row[field];
  return subject;
}
