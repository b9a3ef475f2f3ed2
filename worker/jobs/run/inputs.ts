import type { Network } from '../../../src/model/plan.js';
import type { Change } from '../../../src/scenario/changes/types.js';
import type { Scenario } from '../../../src/scenario/types.js';
import type { Db } from '../../../src/store/db/database.js';
import { recordChangedRows } from '../../../src/store/runs/progress.js';
import { readPlanTexts } from '../../../src/store/runs/plans.js';
import type { Run } from '../../../src/store/runs/run.js';
import { storedScenario } from '../../../src/store/scenarios/read.js';
import { type Call, fromJson, tasks } from '../../../src/threads/call.js';
import { inThread } from '../../../src/threads/pool.js';

export interface RunInputs {
  scenario: Call<Scenario>;
  warmStart?: Call<Network>;
}

/** What a run solves, and the plan to start from: its own after a takeover, else that of its warm start. */
export async function prepareInputs(db: Db, run: Run): Promise<RunInputs> {
  const base = await storedScenario(db, run.scenarioId, run.revision);
  const scenario = run.changes ? tasks.applyChanges(base, run.changes as unknown as Change[]) : base;
  if (run.changes && !run.changedRows) {
    await recordChangedRows(db, run, await inThread(tasks.changedRows(base, scenario)));
  }
  const source = run.costs ? run.id : run.warmStartRunId;
  const [plan] = source ? await readPlanTexts(db, [source]) : [];
  return { scenario, warmStart: plan ? fromJson(plan) : undefined };
}
