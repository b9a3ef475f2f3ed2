import { isDeepStrictEqual } from 'node:util';
import type { Rows, Scenario } from '../scenario/types.js';

/** The tables whose rows a plan names by code. */
const NAMED_TABLES = ['products', 'dcs', 'retailers', 'plants'] as const;
export type NamedTable = (typeof NAMED_TABLES)[number];
export type ChangedRows = { [T in NamedTable]?: Rows[T][] };

/** The products, DCs, retailers and plants that differ from the base, so that a plan can show them as they were solved. */
export function changedRows(base: Scenario, solved: Scenario): ChangedRows {
  const entries = NAMED_TABLES.map((table) => {
    const before = new Map(base[table]?.map((row) => [row.code, row]));
    return [table, solved[table]?.filter((row) => !isDeepStrictEqual(row, before.get(row.code)))];
  });
  return Object.fromEntries(entries);
}
