import { pastLimit } from '../../src/service/config.js';
import { InputError } from '../../src/scenario/problems.js';
import { countQueued } from '../../src/store/jobs/statistics.js';
import type { Db } from '../../src/store/db/database.js';
import type { Context } from './context.js';

/** For the end of a mutation that starts jobs: undoes it if it leaves the queue too long. */
export async function checkQueueLimit(tx: Db, { config }: Context): Promise<void> {
  if ((await countQueued(tx)) <= config.maxQueuedRuns) return;
  const message = `${pastLimit('The queue would have', 'runs', 'maxQueuedRuns', config)} Wait, or cancel some.`;
  throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [] }]);
}
