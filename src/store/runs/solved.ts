/** What a run solved and what it found, for work in another thread. */
import type { Plan } from '../../model/plan.js';
import type { Change } from '../../scenario/changes/apply.js';
import { InputError, invalid } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { type Call, fromJson, tasks } from '../../threads/call.js';
import type { Db } from '../db/database.js';
import { storedScenario } from '../scenarios/read.js';
import { readPlanTexts } from './plans.js';
import { requireRun, type Run } from './run.js';

/** For a study's run, the base with the point's changes. */
export async function solvedScenario(db: Db, run: Run): Promise<Call<Scenario>> {
  const base = await storedScenario(db, run.scenarioId, run.revision);
  return run.changes ? tasks.applyChanges(base, run.changes as unknown as Change[]) : base;
}

/** `path` says where the caller gave the id. */
export async function requirePlan(db: Db, runId: string, path: string[]): Promise<Call<Plan>> {
  const [text] = await readPlanTexts(db, [runId]);
  if (text !== null) return fromJson(text);
  const { outcome } = await requireRun(db, runId, path);
  throw new InputError([
    invalid(path, outcome ? `The run ended ${outcome}, with no plan.` : 'The run has no plan yet.'),
  ]);
}
