import { expect, test } from 'vitest';
import { solve } from '../../../../src/index.js';
import { inTransaction } from '../../../../src/store/db/database.js';
import { claimJob, handBack } from '../../../../src/store/jobs/life-cycle.js';
import { recordProgress } from '../../../../src/store/runs/progress.js';
import { startRun } from '../../../../src/store/runs/start.js';
import { createScenario } from '../../../../src/store/scenarios/write.js';
import { inThread } from '../../../../src/threads/pool.js';
import { prepareInputs } from '../../../../worker/jobs/run/inputs.js';
import { smallScenario } from '../../../scenario/fixtures.js';
import { useDatabase } from '../../../support/database.js';

const database = useDatabase();

test("a run starts from its warm start's plan, and after a takeover from its own", async () => {
  const { db } = database;
  const revision = await inTransaction(db, (tx) => createScenario(tx, smallScenario(), { action: 'test' }));
  const start = async (more?) =>
    claimJob(db, 'runs', (await startRun(db, { ...revision, options: {}, ...more })).id, 'w');
  async function startingPlan(run) {
    const { warmStart } = await prepareInputs(db, run);
    return warmStart && inThread(warmStart);
  }
  const theirs = await solve(smallScenario({ settings: { maxOpenDcs: 1 } }));
  const own = await solve(smallScenario({ settings: { minOpenDcs: 2 } }));

  const earlier = await start();
  expect(await startingPlan(earlier)).toBeUndefined();
  await recordProgress(db, earlier, theirs.progress, theirs.plan);

  const run = await start({ warmStartRunId: earlier.id });
  expect(await startingPlan(run)).toEqual(theirs.plan);
  await recordProgress(db, run, own.progress, own.plan);
  await handBack(db, 'runs', run);
  expect(await startingPlan(await claimJob(db, 'runs', run.id, 'w'))).toEqual(own.plan);
});
