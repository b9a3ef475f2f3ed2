import { type Axis, dcFrequencies, type DcFrequency, valuesAt } from '../../analysis/study.js';
import type { Costs } from '../../model/plan.js';
import type { Problem } from '../../scenario/problems.js';
import type { Cell } from '../../scenario/rows.js';
import type { Outcome } from '../../solver/types.js';
import type { Db } from '../database.js';
import type { Prisma } from '../generated/client.js';
import type { RunStatus } from '../runs/run.js';
import { readRows } from '../scenarios/rows.js';
import { findStudies, type Study } from './study.js';

/** One row of a study's table. All that comes from the run is null for an invalid point. */
export interface StudyPoint {
  index: number;
  values: (Cell | null)[];
  errors: Problem[];
  runId: string | null;
  status: RunStatus | null;
  outcome: Outcome | null;
  /** Of the best plan so far, like `openDcs`; null without one. */
  costs: Costs | null;
  openDcs: string[] | null;
}

export interface StudyTable {
  axes: Axis[];
  points: StudyPoint[];
  dcFrequencies: DcFrequency[];
}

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

export async function readStudyTable(db: Db, id: string): Promise<StudyTable | null> {
  const [study] = await findStudies(db, [id]);
  return study && (await readTables(db, [study]))[0];
}
