import type { Today } from '../../analysis/baseline/today.js';
import type { Costs, Finding } from '../../model/plan.js';
import type { Progress, SolveOptions, Statistics } from '../../solver/types.js';
import type { Db } from '../db/database.js';
import type { Run as RunRecord } from '../generated/client.js';
import { notFound } from '../db/not-found.js';
import type { ChangedRows } from '../../threads/changed-rows.js';

interface JsonColumns {
  options: SolveOptions;
  changedRows: ChangedRows | null;
  progress: Progress;
  costs: Costs | null;
  reasons: Finding[];
  statistics: Statistics | null;
  baseline: Today | null;
}

export type Run = Omit<RunRecord, keyof JsonColumns> & JsonColumns;

/** Gives a record's JSON columns their types. */
export function asRun(record: RunRecord): Run {
  return record as unknown as Run;
}

/** One for each id: null where there is no such run. */
export async function findRuns(db: Db, ids: readonly string[]): Promise<(Run | null)[]> {
  const records = await db.run.findMany({ where: { id: { in: [...ids] } } });
  const runs = new Map(records.map((record) => [record.id, asRun(record)]));
  return ids.map((id) => runs.get(id) ?? null);
}

/** `path` says where the caller gave the id. */
export async function requireRun(db: Db, id: string, path = ['id']): Promise<Run> {
  const [run] = await findRuns(db, [id]);
  if (!run) throw notFound('run', id, path);
  return run;
}
