import { readFileSync } from 'node:fs';
import { SetupError } from '../errors.js';
import { packagePath } from '../paths.js';
import { checkScenario } from '../scenario/check.js';
import type { Services } from '../services.js';
import { aborted } from '../shutdown.js';
import { type Db, inTransaction } from '../store/database.js';
import { followRun } from '../store/runs/follow-run.js';
import { readPlan } from '../store/runs/plans.js';
import { requireRun, type Run } from '../store/runs/run.js';
import { startRun } from '../store/runs/start.js';
import { requireScenario } from '../store/scenarios/find.js';
import { lockExternalId } from '../store/scenarios/upsert.js';
import { createScenario } from '../store/scenarios/write.js';
import { ProgressLine } from './progress-line.js';
import { formatResult } from './result.js';

const EXAMPLE = 'cities-18';

/** Solves the example by way of the queue and a worker, as any client's run is, and prints its plan. */
export async function solveExample(services: Services, signal: AbortSignal): Promise<void> {
  const { db } = services;
  const { id } = await inTransaction(db, startExample);
  console.error(`Solving examples/${EXAMPLE}.json`);
  const events = followRun(services, id);
  void aborted(signal).then(() => events.return?.());
  const line = new ProgressLine();
  for await (const { progress } of events) line.show(progress);
  line.end();
  if (signal.aborted) return;
  const { outcome, failure, ...run } = await requireRun(db, id);
  if (failure || !outcome) throw new SetupError(`The example was not solved. ${failure}`);
  console.log(`${formatResult({ ...run, outcome, plan: await readPlan(db, id) })}\n`);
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
