/** Queued jobs on the plan of a run that has ended, such as simulations. */
import { InputError, invalid } from '../../scenario/messages/problems.js';
import { asJson, type Db } from '../db/database.js';
import type { Analysis } from '../generated/client.js';
import { enqueueJobs, hasEnded, type JobEnding } from '../jobs/job.js';
import type { AnalysisKind } from './analysis-kinds.js';
import { requireRun } from './run.js';

export type { Analysis, AnalysisKind };

export interface NewAnalysis extends Pick<Analysis, 'runId' | 'keyId'> {
  kind: AnalysisKind;
  options: object;
}

export interface AnalysisEnding extends JobEnding {
  result?: object;
}

export async function startAnalysis(tx: Db, { options, ...details }: NewAnalysis): Promise<Analysis> {
  // Holds off a deletion of the run until the job has been written.
  await tx.$executeRaw`SELECT FROM runs WHERE id = ${details.runId} FOR KEY SHARE`;
  const { status, costs } = await requireRun(tx, details.runId, ['runId']);
  if (!hasEnded(status) || !costs) {
    throw new InputError([
      invalid(['runId'], hasEnded(status) ? 'The run ended with no plan.' : 'The run has not ended yet.'),
    ]);
  }
  const analysis = await tx.analysis.create({ data: { ...details, options: asJson(options) } });
  await enqueueJobs(tx, 'analyses', [analysis]);
  return analysis;
}

export async function finishAnalyses(tx: Db, ended: Analysis[], { result }: AnalysisEnding): Promise<void> {
  if (!result) return;
  await tx.analysis.updateMany({
    where: { id: { in: ended.map(({ id }) => id) } },
    data: { result: asJson(result) },
  });
}

/** One for each id: null where there is none. */
export async function findAnalyses(db: Db, ids: string[]): Promise<(Analysis | null)[]> {
  const found = await db.analysis.findMany({ where: { id: { in: ids } } });
  return ids.map((id) => found.find((each) => each.id === id) ?? null);
}

/** Each run's analyses of one kind, latest first. */
export async function readAnalyses(db: Db, kind: AnalysisKind, runIds: string[]): Promise<Analysis[][]> {
  const found = await db.analysis.findMany({
    where: { kind, runId: { in: runIds } },
    orderBy: { id: 'desc' },
  });
  return runIds.map((id) => found.filter(({ runId }) => runId === id));
}
