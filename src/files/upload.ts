/** An upload, read and compared with what is stored. It runs in a thread, so all that it gives is plain data. */
import type { Estimate } from '../analysis/estimation/types.js';
import type { MatrixRepair } from '../analysis/repair.js';
import { overlay } from '../scenario/edits/overlay.js';
import { InputError } from '../scenario/messages/problems.js';
import type { Scenario } from '../scenario/types.js';
import { type ChangeReport, reportChanges } from './changes.js';
import { applyEstimate } from './history/apply.js';
import { estimateFromFiles } from './history/estimate.js';
import { importFiles } from './import.js';
import type { ImportOptions, InputFile } from './options.js';
import { placesOf, type Preview, Previewer } from './preview.js';
import { FileError, type FileProblem, type FileWarning } from './report.js';

export interface Upload {
  /** Whether the files are a whole scenario, tables to lay over one, or sales to estimate its demand from. */
  kind: 'scenario' | 'overlay' | 'history';
  files: InputFile[];
  options: ImportOptions & { name?: string; dryRun?: boolean; preview?: boolean };
}

export interface UploadReport extends ChangeReport {
  repairs: MatrixRepair[];
  estimate?: Omit<Estimate, 'demand' | 'correlations' | 'warnings'>;
  warnings: FileWarning[];
  preview?: Preview;
}

export type ReadUpload =
  | { name: string; /** The scenario as JSON. Empty in a dry run. */ json: string; report: UploadReport }
  | { problems: FileProblem[]; warnings: FileWarning[]; preview?: Preview };

export async function readUpload(upload: Upload, stored: Scenario | null): Promise<ReadUpload> {
  const { name, dryRun = false } = upload.options;
  const previewer = upload.options.preview ? new Previewer() : undefined;
  try {
    const { scenario: read, ...remarks } = await scenarioOf(upload, stored ?? undefined, previewer);
    const scenario = name === undefined ? read : overlay(read, { name });
    const preview = previewer && { sheets: previewer.sheets(), places: placesOf(scenario) };
    const report = { ...reportChanges(stored, scenario, dryRun), ...remarks, preview };
    return { name: scenario.name, json: dryRun ? '' : JSON.stringify(scenario), report };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const warnings = error instanceof FileError ? error.warnings : [];
    return { problems: error.problems, warnings, preview: previewer && { sheets: previewer.sheets() } };
  }
}

async function scenarioOf(
  { kind, files, options }: Upload,
  stored: Scenario | undefined,
  previewer: Previewer | undefined,
): Promise<{ scenario: Scenario } & Pick<UploadReport, 'repairs' | 'warnings' | 'estimate'>> {
  if (kind === 'scenario')
    return importFiles(files, { ...options, defaultName: stored?.name }, undefined, previewer);
  if (kind === 'overlay') return importFiles(files, options, stored, previewer);
  const { demand, correlations, warnings, ...estimate } = await estimateFromFiles(files, options, stored);
  const applied = applyEstimate(stored!, { demand, correlations }, options.limits);
  return { scenario: applied.scenario, estimate, repairs: [], warnings: [...warnings, ...applied.warnings] };
}
