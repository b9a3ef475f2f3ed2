import { dcFrequencies, valuesAt } from '../../analysis/study.js';
import type { StudyPoint, StudyTable } from '../../analysis/study-table.js';
import type { Costs } from '../../model/plan.js';
import type { Problem } from '../../scenario/problems.js';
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
    include: { run: { select: { status: true, outcome: true, costs: true, openDcs: true } } },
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
      })),
  );
}

/** Only points that have ended count, so that a plan which is about to be beaten does not. */
export async function readTables(db: Db, studies: Study[]): Promise<StudyTable[]> {
  const points = await readPoints(db, studies);
  const dcs = await readRows(
    db,
    'dcs',
    studies.map(({ scenarioId, revision }) => ({ scenarioId, revision })),
  );
  return studies.map(({ axes }, index) => ({
    axes,
    points: points[index],
    dcFrequencies: dcFrequencies(
      dcs[index].map(({ row }) => row.code),
      points[index].flatMap(({ outcome, openDcs }) => (outcome && openDcs ? [openDcs] : [])),
    ),
  }));
}
