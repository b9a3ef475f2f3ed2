/** Queued jobs on the plan of a run that has ended: simulations and location-only plans. */
import { InputError, invalid } from '../../scenario/problems.js';
import { asJson, type Db } from '../db/database.js';
import type { Analysis, AnalysisKind } from '../generated/client.js';
import { notFound } from '../db/not-found.js';
import { enqueue } from '../jobs/queue.js';
import { ACTIVE_STATUSES, hasEnded, requireRun } from './run.js';

export type { Analysis, AnalysisKind };

export const ANALYSIS_TASK = 'analyse';

const NOUNS: Record<AnalysisKind, string> = { SIMULATION: 'simulation', LOCATION_ONLY: 'location-only plan' };

export type NewAnalysis = Pick<Analysis, 'runId' | 'kind' | 'keyId'> & { options: object };
export type AnalysisEnding = { status: 'COMPLETED'; result: object } | { status: 'FAILED'; failure: string };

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
  await enqueue(tx, ANALYSIS_TASK, { id: analysis.id });
  return analysis;
}

/** One that has ended stays as it is. */
export async function cancelAnalysis(tx: Db, kind: AnalysisKind, id: string): Promise<void> {
  if ((await tx.analysis.count({ where: { id, kind } })) === 0) throw notFound(NOUNS[kind], id, ['id']);
  await tx.analysis.updateMany({
    where: { id, status: { in: ACTIVE_STATUSES } },
    data: { status: 'CANCELLED', endedAt: new Date() },
  });
}

/** The queue gives a job to one worker at a time, so one that is still RUNNING has lost its worker. */
export async function claimAnalysis(db: Db, id: string): Promise<Analysis | undefined> {
  const [claimed] = await db.analysis.updateManyAndReturn({
    where: { id, status: { in: ACTIVE_STATUSES } },
    data: { status: 'RUNNING', attempts: { increment: 1 } },
  });
  return claimed;
}

function fence({ id, attempts }: Analysis): Pick<Analysis, 'id' | 'attempts' | 'status'> {
  return { id, attempts, status: 'RUNNING' };
}

export async function holdsAnalysis(db: Db, claimed: Analysis): Promise<boolean> {
  return (await db.analysis.count({ where: fence(claimed) })) > 0;
}

export async function endAnalysis(db: Db, claimed: Analysis, ending: AnalysisEnding): Promise<void> {
  await db.analysis.updateMany({ where: fence(claimed), data: { ...ending, endedAt: new Date() } });
}

export async function handBackAnalysis(tx: Db, claimed: Analysis): Promise<void> {
  const { count } = await tx.analysis.updateMany({
    where: fence(claimed),
    data: { status: 'QUEUED', attempts: { decrement: 1 } },
  });
  if (count > 0) await enqueue(tx, ANALYSIS_TASK, { id: claimed.id });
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
