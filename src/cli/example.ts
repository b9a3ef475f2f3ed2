import { readFileSync } from 'node:fs';
import { storedBaseline } from '../analysis/baseline.js';
import { packagePath } from '../system/paths.js';
import { checkScenario } from '../scenario/check.js';
import type { Services } from '../service/services.js';
import { aborted } from '../system/shutdown.js';
import { type Db, inTransaction } from '../store/db/database.js';
import { followRun } from '../store/runs/follow-run.js';
import { readPlan } from '../store/runs/plans.js';
import { requireRun, type Run } from '../store/runs/run.js';
import { solvedScenario } from '../store/runs/solved.js';
import { startRun } from '../store/runs/start.js';
import { requireScenario } from '../store/scenarios/find.js';
import { lockExternalId } from '../store/scenarios/upsert.js';
import { createScenario } from '../store/scenarios/write.js';
import { inThread } from '../threads/pool.js';
import { ProgressLine } from './progress-line.js';
import { formatResult } from './result.js';

const EXAMPLE = 'grocer';
/** Earlier runs may keep every worker busy for hours, and the server's URL must not wait for those. */
const LONGEST_WAIT_MS = 5000;

/** Solves the example by way of the queue and a worker, as any client's run is, and prints its plan. */
export async function solveExample(services: Services, signal: AbortSignal): Promise<void> {
  const { db } = services;
  const { id } = await inTransaction(db, startExample);
  console.error(`Solving examples/${EXAMPLE}.json`);
  await showProgress(services, id, signal);
  if (signal.aborted) return;
  const run = await requireRun(db, id);
  const { outcome, failure } = run;
  if (failure) console.error(`The example was not solved. ${failure}`);
  else if (!outcome) console.error('No worker is free, so the example stays in the queue.');
  else {
    const [scenario, plan] = await Promise.all([solvedScenario(db, run).then(inThread), readPlan(db, id)]);
    const baseline = storedBaseline(scenario, run.baseline, plan);
    console.log(`${formatResult({ ...run, outcome, plan, baseline }, scenario, 'The page has them all.')}\n`);
  }
}

async function showProgress(services: Services, runId: string, signal: AbortSignal): Promise<void> {
  const events = followRun(services, runId);
  const leave = (): unknown => events.return?.();
  void aborted(signal).then(leave);
  const impatience = setTimeout(leave, LONGEST_WAIT_MS);
  const line = new ProgressLine();
  for await (const { status, progress } of events) {
    if (status === 'QUEUED') continue;
    clearTimeout(impatience);
    line.show(progress);
  }
  clearTimeout(impatience);
  line.end();
}

/** The scenario is imported once, and whatever a planner has done to it since is kept. */
async function startExample(tx: Db): Promise<Run> {
  const externalId = `example:${EXAMPLE}`;
  const document = JSON.parse(readFileSync(packagePath('examples', `${EXAMPLE}.json`), 'utf8'));
  const scenarioId =
    (await lockExternalId(tx, externalId)) ??
    (await createScenario(tx, checkScenario(document), { externalId, action: 'importScenario' })).scenarioId;
  const { revision } = await requireScenario(tx, scenarioId);
  return startRun(tx, { scenarioId, revision, options: { timeLimitSeconds: 30 } });
}
