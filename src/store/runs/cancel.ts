/** Cancelled runs keep the best plan and bound that they have stored. A job that has ended stays as it is. */
import type { Db } from '../db/database.js';
import { notFound } from '../db/not-found.js';
import { Prisma } from '../generated/client.js';
import { endJobs } from '../jobs/life-cycle.js';
import { ANALYSIS_KINDS, type AnalysisKind } from './analysis-kinds.js';
import { requireRun, type Run } from './run.js';

const CANCELLED = { status: 'CANCELLED', stoppedBy: 'CANCELLED' } as const;

/** All the runs of a study or a scenario. A study that they belong to is cancelled with them. */
export function cancelRuns(tx: Db, of: { studyId: string } | { scenarioId: string }): Promise<void> {
  const where =
    'studyId' in of ? Prisma.sql`"studyId" = ${of.studyId}` : Prisma.sql`"scenarioId" = ${of.scenarioId}`;
  return endJobs(tx, 'runs', where, { ...CANCELLED, cancelsStudy: true });
}

export async function cancelRun(tx: Db, id: string): Promise<Run> {
  await endJobs(tx, 'runs', Prisma.sql`id = ${id}`, CANCELLED);
  return requireRun(tx, id);
}

export async function cancelAnalysis(tx: Db, kind: AnalysisKind, id: string): Promise<void> {
  if ((await tx.analysis.count({ where: { id, kind } })) === 0)
    throw notFound(ANALYSIS_KINDS[kind].noun, id, ['id']);
  await endJobs(tx, 'analyses', Prisma.sql`id = ${id}`, CANCELLED);
}
