import type { FileProblem, FileWarning } from '../../files/report.js';
import type { UploadReport } from '../../files/upload.js';
import type { StoredUpload } from '../../store/scenarios/upload.js';

/** The body of the response to an upload, whether it succeeds or not. */
export interface UploadAnswer extends UploadReport {
  /** Null where there are errors. The id and revision are null after a dry run of a new scenario. */
  scenario: { id: string | null; name: string; revision: number | null } | null;
  dryRun: boolean;
  errors: FileProblem[];
}

export function acceptance(
  { scenarioId: id, name, revision, ...report }: StoredUpload,
  dryRun: boolean,
): UploadAnswer {
  return { scenario: { id, name, revision }, dryRun, ...report, errors: [] };
}

export function refusal(errors: FileProblem[], warnings: FileWarning[], dryRun: boolean): UploadAnswer {
  return { scenario: null, dryRun, changes: [], fields: [], rows: [], repairs: [], warnings, errors };
}
