import type { Axis } from '../../analysis/study.js';
import type { SolveOptions } from '../../solver/types.js';
import type { Db } from '../db/database.js';
import type { Prisma, Study as StudyRecord } from '../generated/client.js';
import { notFound } from '../db/not-found.js';

/** Notified, with the study's id, whenever one of its points ends. */
export const STUDY_CHANNEL = 'larder_studies';

export type Study = Omit<StudyRecord, 'axes' | 'options'> & { axes: Axis[]; options: SolveOptions };

/** Gives a record's JSON columns their types. */
export function asStudy(record: StudyRecord): Study {
  return record as unknown as Study;
}

/** Latest first. */
export async function listStudies(db: Db, where: Prisma.StudyWhereInput, take?: number): Promise<Study[]> {
  const studies = (await db.study.findMany({ where, take, orderBy: { id: 'desc' } })).map(asStudy);
  const waiting = studies.filter(({ status }) => status === 'QUEUED').map(({ id }) => id);
  if (waiting.length === 0) return studies;
  const started = await db.run.groupBy({
    by: ['studyId'],
    where: { studyId: { in: waiting }, attempt: { gt: 0 } },
  });
  return studies.map((study) =>
    started.some(({ studyId }) => studyId === study.id) ? { ...study, status: 'RUNNING' } : study,
  );
}

/** One for each id: null where there is no such study. */
export async function findStudies(db: Db, ids: string[]): Promise<(Study | null)[]> {
  const studies = new Map((await listStudies(db, { id: { in: ids } })).map((study) => [study.id, study]));
  return ids.map((id) => studies.get(id) ?? null);
}

/** `path` says where the caller gave the id. */
export async function requireStudy(db: Db, id: string, path = ['id']): Promise<Study> {
  const [study] = await findStudies(db, [id]);
  if (!study) throw notFound('study', id, path);
  return study;
}
