import { savingOf } from '../../analysis/baseline.js';
import type { Today } from '../../analysis/baseline/today.js';
import { dcFrequencies, valuesAt } from '../../analysis/study.js';
import type { StudyPoint, StudyTable } from '../../analysis/study-table.js';
import type { Costs } from '../../model/plan.js';
import type { Problem } from '../../scenario/messages/problems.js';
import type { Db } from '../db/database.js';
import type { Prisma } from '../generated/client.js';
import { readRows } from '../scenarios/rows.js';
import type { Study } from './study.js';

/** Each study's points, in the order of its grid. */
export async function readPoints(
  db: Db,
  studies: Pick<Study, 'id' | 'axes'>[],
  where: Prisma.StudyPointWhereInput = {},
): Promise<StudyPoint[][]> {
  const records = await db.studyPoint.findMany({
    where: { ...where, studyId: { in: studies.map(({ id }) => id) } },
    include: { run: { select: { status: true, outcome: true, costs: true, openDcs: true, baseline: true } } },
    orderBy: { index: 'asc' },
  });
  return studies.map(({ id, axes }) =>
    records
      .filter(({ studyId }) => studyId === id)
      .map(({ index, runId, errors, run }) => ({
        index,
        values: valuesAt(axes, index),
        errors: errors as unknown as Problem[],
        runId,
        status: run?.status ?? null,
        outcome: run?.outcome ?? null,
        costs: (run?.costs ?? null) as Costs | null,
        openDcs: run?.costs ? run.openDcs : null,
        ...savingOf((run?.baseline ?? null) as Today | null, (run?.costs ?? null) as Costs | null),
      })),
  );
}

/** Only points that have ended count, so that a plan which is about to be beaten does not. */
export async function readTables(db: Db, studies: Study[]): Promise<StudyTable[]> {
  const points = await readPoints(db, studies);
  const bases = studies.map(({ scenarioId, revision }) => ({ scenarioId, revision }));
  const [dcs, settings, forcedLanes] = await Promise.all([
    readRows(db, 'dcs', bases),
    readRows(db, 'settings', bases),
    db.lane.groupBy({
      by: ['scenarioId', 'dc', 'fromRevision', 'toRevision'],
      where: { status: 'FORCED', scenarioId: { in: bases.map(({ scenarioId }) => scenarioId) } },
    }),
  ]);
  return studies.map(({ axes, scenarioId, revision }, index) => {
    const forcedDcs = new Set(
      forcedLanes
        .filter(
          (lane) =>
            lane.scenarioId === scenarioId && lane.fromRevision <= revision && revision < lane.toRevision,
        )
        .map(({ dc }) => dc),
    );
    return {
      axes,
      currency: settings[index].at(0)?.row.currency ?? null,
      points: points[index],
      dcFrequencies: dcFrequencies(
        dcs[index].map(({ row }) => ({ ...row, hasForcedLane: forcedDcs.has(row.code) })),
        axes,
        points[index].flatMap(({ index, outcome, openDcs }) =>
          outcome && openDcs ? [{ index, openDcs }] : [],
        ),
      ),
    };
  });
}
