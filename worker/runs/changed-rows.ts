import { isDeepStrictEqual } from 'node:util';
import type { Scenario } from '../../src/scenario/types.js';
import { type ChangedRows, NAMED_TABLES } from '../../src/store/runs/named-tables.js';

/** The products, DCs and retailers that differ from the base, so that a plan can show them as they were solved. */
export function changedRows(base: Scenario, solved: Scenario): ChangedRows {
  const entries = NAMED_TABLES.map((table) => {
    const before = new Map(base[table].map((row) => [row.code, row]));
    return [table, solved[table].filter((row) => !isDeepStrictEqual(row, before.get(row.code)))];
  });
  return Object.fromEntries(entries);
}
