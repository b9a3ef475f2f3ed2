/** An upload, read and compared with what is stored. It runs in a thread, so all that it gives is plain data. */
import type { Estimate } from '../analysis/estimation/types.js';
import type { MatrixRepair } from '../analysis/repair.js';
import { emptyScenario } from '../scenario/check.js';
import {
  diffScenarios,
  summarizeDiff,
  type FieldDiff,
  type RowDiff,
  type TableSummary,
} from '../scenario/diff.js';
import { overlay } from '../scenario/overlay.js';
import { InputError } from '../scenario/problems.js';
import { LIST_TABLE_NAMES, rowsOf } from '../scenario/rows.js';
import { TABLE_NAMES } from '../scenario/tables.js';
import type { Scenario } from '../scenario/types.js';
import { applyEstimate } from './history/apply.js';
import { estimateFromFiles } from './history/estimate.js';
import { importFiles } from './import.js';
import type { HistoryOptions, ImportOptions, InputFile } from './options.js';
import { FileError, type FileProblem, type FileWarning } from './report.js';

export interface Upload {
  /** Whether the files are a whole scenario, tables to lay over one, or sales to estimate its demand from. */
  kind: 'scenario' | 'overlay' | 'history';
  files: InputFile[];
  options: ImportOptions & HistoryOptions & { name?: string; dryRun?: boolean };
}

export interface UploadReport {
  /** The tables that differ. */
  changes: TableSummary[];
  /** The name and the description, where they differ. */
  fields: FieldDiff[];
  /** In a dry run, the first rows of each table that differ. */
  rows: RowDiff[];
  repairs: MatrixRepair[];
  estimate?: Omit<Estimate, 'demand' | 'correlations' | 'warnings'>;
  warnings: FileWarning[];
}

export type ReadUpload =
  | { name: string; /** The scenario as JSON. Empty in a dry run. */ json: string; report: UploadReport }
  | { problems: FileProblem[]; warnings: FileWarning[] };

const SHOWN = { rows: 50, fields: 30 };

export async function readUpload(upload: Upload, stored: Scenario | null): Promise<ReadUpload> {
  const { name, dryRun = false } = upload.options;
  try {
    const { scenario: read, ...remarks } = await scenarioOf(upload, stored ?? undefined);
    const scenario = name === undefined ? read : overlay(read, { name });
    const report = { ...compare(stored, scenario, dryRun), ...remarks };
    return { name: scenario.name, json: dryRun ? '' : JSON.stringify(scenario), report };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: error.problems, warnings: error instanceof FileError ? error.warnings : [] };
  }
}

async function scenarioOf(
  { kind, files, options }: Upload,
  stored: Scenario | undefined,
): Promise<{ scenario: Scenario } & Pick<UploadReport, 'repairs' | 'warnings' | 'estimate'>> {
  if (kind === 'scenario') return importFiles(files, { ...options, defaultName: stored?.name });
  if (kind === 'overlay') return importFiles(files, options, stored);
  const { demand, correlations, warnings, ...estimate } = await estimateFromFiles(files, options);
  const applied = applyEstimate(stored!, { demand, correlations });
  return { scenario: applied.scenario, estimate, repairs: [], warnings: [...warnings, ...applied.warnings] };
}

function compare(
  stored: Scenario | null,
  scenario: Scenario,
  withRows: boolean,
): Pick<UploadReport, 'changes' | 'fields' | 'rows'> {
  // All the rows of a new scenario are added, so only those that are shown need comparing.
  const firstRows = LIST_TABLE_NAMES.map((table) => [table, rowsOf(scenario, table).slice(0, SHOWN.rows)]);
  const diff = stored
    ? diffScenarios(stored, scenario)
    : diffScenarios(emptyScenario(scenario.name), { ...scenario, ...Object.fromEntries(firstRows) });
  const changes = summarizeDiff(diff).map((change) =>
    stored || change.table === 'settings' ? change : { ...change, added: scenario[change.table].length },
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
