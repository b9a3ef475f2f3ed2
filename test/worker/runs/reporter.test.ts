import { expect, onTestFinished, test, vi } from 'vitest';
import { noProgress } from '../../../src/solver/no-progress.js';
import { inTransaction } from '../../../src/store/db/database.js';
import { claimRun } from '../../../src/store/runs/attempts.js';
import { cancelRun } from '../../../src/store/runs/cancel.js';
import { startRun } from '../../../src/store/runs/start.js';
import { createScenario } from '../../../src/store/scenarios/write.js';
import { Reporter } from '../../../worker/runs/reporter.js';
import { Tally } from '../../../worker/runs/tally.js';
import { smallScenario } from '../../scenario/fixtures.js';
import { useDatabase } from '../../support/database.js';

const database = useDatabase();

test('a silent search still has events, a burst becomes one, and a lost run is noticed', async () => {
  const { db } = database;
  const run = await inTransaction(db, async (tx) => {
    const revision = await createScenario(tx, smallScenario(), { action: 'test' });
    return claimRun(tx, (await startRun(tx, { ...revision, options: {} })).id, 'worker');
  });
  const tally = new Tally(run.progress);
  const [onLost, onError] = [vi.fn(), vi.fn()];
  const reporter = new Reporter(db, run, tally, { onLost, onError });
  onTestFinished(reporter.stop);
  const events = (kind) => db.runEvent.findMany({ where: { runId: run.id, kind } });

  await expect.poll(() => events('PROGRESS')).not.toEqual([]);
  for (let total = 1000; total > 0; total--) {
    tally.add(noProgress(), { costs: { total }, openDcs: [] });
    reporter.noteNews();
  }
  await expect.poll(() => events('INCUMBENT')).toMatchObject([{ incumbent: { costs: { total: 1 } } }]);

  expect(onLost).not.toHaveBeenCalled();
  await inTransaction(db, (tx) => cancelRun(tx, run.id));
  await expect.poll(() => onLost).toHaveBeenCalled();
  expect(onError).not.toHaveBeenCalled();
});
