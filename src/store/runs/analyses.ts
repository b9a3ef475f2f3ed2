/** Queued jobs on the plan of a run that has ended, such as simulations, or on a revision of a scenario. */
import { InputError, invalid } from '../../scenario/messages/problems.js';
import type { Step } from '../../solver/types.js';
import { asJson, type Db } from '../db/database.js';
import { notFound } from '../db/not-found.js';
import type { Analysis } from '../generated/client.js';
import { enqueueJobs, hasEnded, type JobEnding } from '../jobs/job.js';
import type { RevisionRef } from '../scenarios/find.js';
import { ANALYSIS_KINDS, type AnalysisKind } from './analysis-kinds.js';
import { requireRun } from './run.js';

export type { Analysis, AnalysisKind };

export interface NewAnalysis extends Pick<Analysis, 'keyId'> {
  kind: AnalysisKind;
  options: object;
}

export interface AnalysisEnding extends JobEnding {
  result?: object;
  progress?: Step;
}

export async function startAnalysis(tx: Db, details: NewAnalysis & { runId: string }): Promise<Analysis> {
  // Holds off a deletion of the run until the job has been written.
  await tx.$executeRaw`SELECT FROM runs WHERE id = ${details.runId} FOR KEY SHARE`;
  const { status, costs, scenarioId, revision } = await requireRun(tx, details.runId, ['runId']);
  if (!hasEnded(status) || !costs) {
    throw new InputError([
      invalid(['runId'], hasEnded(status) ? 'The run ended with no plan.' : 'The run has not ended yet.'),
    ]);
  }
  return startAnalysisOfScenario(tx, { scenarioId, revision }, details);
}

export async function startAnalysisOfScenario(
  tx: Db,
  of: RevisionRef,
  { options, ...details }: NewAnalysis,
): Promise<Analysis> {
  const analysis = await tx.analysis.create({ data: { ...of, ...details, options: asJson(options) } });
  await enqueueJobs(tx, 'analyses', [analysis]);
  return analysis;
}

export async function finishAnalyses(
  tx: Db,
  ended: Analysis[],
  { result, progress }: AnalysisEnding,
): Promise<void> {
  if (!result) return;
  await tx.analysis.updateMany({
    where: { id: { in: ended.map(({ id }) => id) } },
    data: { result: asJson(result), progress: progress && asJson(progress) },
  });
}

/** One for each id: null where there is none. */
export async function findAnalyses(db: Db, ids: string[]): Promise<(Analysis | null)[]> {
  const found = await db.analysis.findMany({ where: { id: { in: ids } } });
  return ids.map((id) => found.find((each) => each.id === id) ?? null);
}

export async function requireResult(db: Db, kind: AnalysisKind, id: string): Promise<unknown> {
  const { noun } = ANALYSIS_KINDS[kind];
  const analysis = await db.analysis.findUnique({ where: { id, kind } });
  if (!analysis) throw notFound(noun, id, ['id']);
  if (analysis.result !== null) return analysis.result;
  const message = `The ${noun} has no result. It is ${analysis.status}.`;
  throw new InputError([{ code: 'NOT_FOUND', message, path: ['id'] }]);
}

/** The analyses of one kind for each run or scenario, latest first. */
export async function readAnalyses(
  db: Db,
  kind: AnalysisKind,
  ids: string[],
  owner: 'runId' | 'scenarioId' = 'runId',
): Promise<Analysis[][]> {
  const found = await db.analysis.findMany({
    where: { kind, [owner]: { in: ids } },
    orderBy: { id: 'desc' },
  });
  return ids.map((id) => found.filter((analysis) => analysis[owner] === id));
}
