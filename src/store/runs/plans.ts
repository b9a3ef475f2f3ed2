import type { Plan } from '../../model/plan.js';
import { completePlan } from '../../model/released-plan.js';
import type { Db } from '../db/database.js';

/** Each run's best plan so far: null where it has none. */
export async function readPlans(db: Db, runIds: readonly string[]): Promise<(Plan | null)[]> {
  return (await readPlanTexts(db, runIds)).map((text) =>
    text === null ? null : completePlan(JSON.parse(text)),
  );
}

export async function readPlan(db: Db, runId: string): Promise<Plan | null> {
  return (await readPlans(db, [runId]))[0];
}

/** The same as JSON texts, for `fromJson` to hand to a thread. */
export async function readPlanTexts(db: Db, runIds: readonly string[]): Promise<(string | null)[]> {
  const rows = await db.$queryRaw<{ runId: string; text: string }[]>`
    SELECT "runId", plan::text AS text FROM run_plans WHERE "runId" = ANY (${runIds}::text[])`;
  const texts = new Map(rows.map(({ runId, text }) => [runId, text]));
  return runIds.map((id) => texts.get(id) ?? null);
}
