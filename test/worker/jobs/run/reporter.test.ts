import { expect, onTestFinished, test, vi } from 'vitest';
import { noProgress } from '../../../../src/solver/no-progress.js';
import { inTransaction } from '../../../../src/store/db/database.js';
import { claimJob } from '../../../../src/store/jobs/life-cycle.js';
import { startRun } from '../../../../src/store/runs/start.js';
import { createScenario } from '../../../../src/store/scenarios/write.js';
import { Reporter } from '../../../../worker/jobs/run/reporter.js';
import { TotalProgress } from '../../../../worker/jobs/run/total-progress.js';
import { smallScenario } from '../../../scenario/fixtures.js';
import { useDatabase } from '../../../support/database.js';

const database = useDatabase();

test('a silent search still has events, and a burst becomes one', async () => {
  const { db } = database;
  const run = await inTransaction(db, async (tx) => {
    const revision = await createScenario(tx, smallScenario(), { action: 'test' });
    return claimJob(tx, 'runs', (await startRun(tx, { ...revision, options: {} })).id, 'worker');
  });
  const total = new TotalProgress(run.progress);
  const onError = vi.fn();
  const reporter = new Reporter(db, run, total, onError);
  onTestFinished(reporter.stop);
  const events = (kind) => db.runEvent.findMany({ where: { runId: run.id, kind } });

  await expect.poll(() => events('PROGRESS')).not.toEqual([]);
  for (let cost = 1000; cost > 0; cost--) {
    total.add(noProgress(), { costs: { total: cost }, openDcs: [] });
    reporter.noteNews();
  }
  await expect.poll(() => events('INCUMBENT')).toMatchObject([{ incumbent: { costs: { total: 1 } } }]);
  expect(onError).not.toHaveBeenCalled();
});
