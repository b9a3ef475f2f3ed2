/** Lists of runs, latest first. A study's runs are left to the study. One query answers any number of lists. */
import type { Db } from '../db/database.js';
import { Prisma, type Run as RunRecord } from '../generated/client.js';
import type { JobStatus } from '../jobs/job.js';
import { asRun, type Run } from './run.js';

export interface RunFilter {
  scenarioId?: string | null;
  statuses?: JobStatus[] | null;
}

export interface RunPage extends RunFilter {
  /** A run's id: only earlier runs are wanted. */
  before?: string;
  limit: number;
}

export async function listRuns(db: Db, pages: readonly RunPage[]): Promise<Run[][]> {
  const records = await db.$queryRaw<(RunRecord & { index: number })[]>`
    SELECT page.*, index FROM ${wanted(pages)}, LATERAL (
      SELECT * ${matching(pages)} AND (before IS NULL OR id < before) ORDER BY id DESC LIMIT wanted."limit"
    ) AS page ORDER BY id DESC`;
  const lists: Run[][] = pages.map(() => []);
  for (const { index, ...record } of records) lists[index].push(asRun(record));
  return lists;
}

export async function countRuns(db: Db, filters: readonly RunFilter[]): Promise<number[]> {
  const counts = await db.$queryRaw<{ count: number }[]>`
    SELECT (SELECT count(*)::int ${matching(filters)}) AS count FROM ${wanted(filters)} ORDER BY index`;
  return counts.map(({ count }) => count);
}

function wanted(filters: readonly RunFilter[]): Prisma.Sql {
  return Prisma.sql`
    json_to_recordset(${JSON.stringify(filters.map((filter, index) => ({ ...filter, index })))}::text::json)
    AS wanted (index int, "scenarioId" text, statuses "RunStatus"[], before text, "limit" int)`;
}

function matching(filters: readonly RunFilter[]): Prisma.Sql {
  // The plain form can use an index.
  const anyScenario = filters.every(({ scenarioId }) => scenarioId != null)
    ? Prisma.empty
    : Prisma.sql`OR wanted."scenarioId" IS NULL`;
  return Prisma.sql`
    FROM runs WHERE "studyId" IS NULL AND (runs."scenarioId" = wanted."scenarioId" ${anyScenario})
      AND (statuses IS NULL OR status = ANY (statuses))`;
}
