/** Parts of a diff, small enough to pass between threads when the whole has millions of cells. */
import { diffScenarios, type FieldDiff, type RowDiff, summarizeDiff, type TableSummary } from './diff.js';
import type { Scenario, TableName } from '../types.js';

export const MOST_FIELDS_SHOWN = 10_000;

export interface DiffOverview {
  fields: FieldDiff[];
  tables: TableSummary[];
}

export type ShownRowDiff = RowDiff & { fieldCount: number };

export function diffOverview(before: Scenario, after: Scenario): DiffOverview {
  const diff = diffScenarios(before, after);
  return { fields: diff.fields, tables: summarizeDiff(diff) };
}

export function diffPage(
  before: Scenario,
  after: Scenario,
  table: TableName | null,
  offset: number,
  limit: number,
): ShownRowDiff[] {
  return diffScenarios(before, after)
    .rows.filter((row) => table === null || row.table === table)
    .slice(offset, offset + limit)
    .map((row) => ({
      ...row,
      fields: row.fields.slice(0, MOST_FIELDS_SHOWN),
      fieldCount: row.fields.length,
    }));
}
