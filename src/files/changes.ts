/** What an import changes, in a size that suits an answer. */
import { emptyScenario } from '../scenario/check.js';
import {
  diffScenarios,
  summarizeDiff,
  type FieldDiff,
  type RowDiff,
  type TableSummary,
} from '../scenario/edits/diff.js';
import { LIST_TABLE_NAMES, rowsOf } from '../scenario/tables/rows.js';
import { TABLE_NAMES } from '../scenario/tables/description.js';
import type { Scenario } from '../scenario/types.js';

export interface ChangeReport {
  /** The tables that differ. */
  changes: TableSummary[];
  /** The name and the description, where they differ. */
  fields: FieldDiff[];
  /** In a dry run, the first rows of each table that differ. */
  rows: RowDiff[];
}

const SHOWN = { rows: 50, fields: 30 };

/** Without a stored scenario, everything is added. */
export function reportChanges(stored: Scenario | null, scenario: Scenario, withRows: boolean): ChangeReport {
  // All the rows of a new scenario are added, so only those that are shown need comparing.
  const firstRows = LIST_TABLE_NAMES.map((table) => [table, rowsOf(scenario, table).slice(0, SHOWN.rows)]);
  const diff = stored
    ? diffScenarios(stored, scenario)
    : diffScenarios(emptyScenario(scenario.name), { ...scenario, ...Object.fromEntries(firstRows) });
  const changes = summarizeDiff(diff).map((change) =>
    stored || change.table === 'settings'
      ? change
      : { ...change, added: rowsOf(scenario, change.table).length },
  );
  const shown = withRows
    ? TABLE_NAMES.flatMap((table) => diff.rows.filter((row) => row.table === table).slice(0, SHOWN.rows))
    : [];
  return {
    changes,
    fields: diff.fields,
    rows: shown.map((row) => ({ ...row, fields: row.fields.slice(0, SHOWN.fields) })),
  };
}
