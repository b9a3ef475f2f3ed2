import { type Axis, changesAt } from '../../analysis/study.js';
import type { SizeLimits } from '../../scenario/checks/size.js';
import type { SolveOptions } from '../../solver/types.js';
import { tasks } from '../../threads/call.js';
import { inThread } from '../../threads/pool.js';
import { asJson, type Db } from '../db/database.js';
import { startRuns } from '../runs/start.js';
import type { RevisionRef } from '../scenarios/find.js';
import { storedScenario } from '../scenarios/read.js';
import { endStudy } from './end.js';
import { asStudy, type Study } from './study.js';

export interface NewStudy extends RevisionRef {
  name?: string | null;
  axes: Axis[];
  /** Already checked. */
  options: SolveOptions;
  limits: SizeLimits;
  keyId?: string | null;
}

/** Single runs have the priority 0, and go before any round. */
const FIRST_ROUND = 10;

/** Studies take turns: each has one point in a round, and a new one joins in the round that is under way. */
async function currentRound(tx: Db): Promise<number> {
  const where = { status: 'QUEUED', studyId: { not: null } } as const;
  return (await tx.run.aggregate({ where, _min: { priority: true } }))._min.priority ?? FIRST_ROUND;
}

/** Enqueues a run for each valid point. An invalid one is stored with its problems, as having ended. */
export async function startStudy(
  tx: Db,
  { axes, options, name, limits, ...details }: NewStudy,
): Promise<Study> {
  const { scenarioId, revision } = details;
  await tx.$executeRaw`SELECT FROM revisions WHERE "scenarioId" = ${scenarioId} AND number = ${revision} FOR KEY SHARE`;
  const problems = await inThread(
    tasks.checkPoints(await storedScenario(tx, scenarioId, revision), axes, limits),
  );
  const study = asStudy(
    await tx.study.create({
      data: {
        ...details,
        name,
        axes: asJson(axes),
        options: asJson(options),
        pointCount: problems.length,
        endedCount: problems.filter((errors) => errors.length > 0).length,
      },
    }),
  );
  const valid = [...problems.keys()].filter((index) => problems[index].length === 0);
  const round = await currentRound(tx);
  const runs = await startRuns(
    tx,
    details,
    valid.map((index, turn) => ({
      options,
      keyId: details.keyId,
      studyId: study.id,
      priority: round + turn,
      changes: changesAt(axes, index),
    })),
  );
  const runIds = new Map(runs.map(({ id, priority }) => [valid[priority - round], id]));
  let ended = 0;
  const points = problems.map((errors, index) => ({
    studyId: study.id,
    index,
    errors: asJson(errors),
    ...(errors.length > 0 ? { endOrder: ++ended } : { runId: runIds.get(index) }),
  }));
  await tx.studyPoint.createMany({ data: points });
  return study.endedCount < study.pointCount ? study : endStudy(tx, study.id, 'COMPLETED');
}
