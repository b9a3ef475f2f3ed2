import { InputError } from '../../src/scenario/messages/problems.js';
import { pastLimit } from '../../src/service/config.js';
import type { Db } from '../../src/store/db/database.js';
import { countQueued } from '../../src/store/jobs/statistics.js';
import type { Context } from './context.js';

/** Nobody can tell when workers will have made room. */
const RETRY_SECONDS = 30;

/** For the end of a mutation that starts jobs: undoes it if it leaves too many waiting, in all or for its key. */
export async function checkQueueLimit(tx: Db, { config, keyId, retryAfter }: Context): Promise<void> {
  const { all, ofKey } = await countQueued(tx, keyId);
  const fault =
    (all > config.maxQueuedRuns && pastLimit('The queue would have', 'runs', 'maxQueuedRuns', config)) ||
    (ofKey > config.maxQueuedRunsPerKey &&
      pastLimit('This key would have', 'runs waiting', 'maxQueuedRunsPerKey', config));
  if (!fault) return;
  retryAfter?.(RETRY_SECONDS);
  throw new InputError([{ code: 'LIMIT_EXCEEDED', message: `${fault} Wait, or cancel some.`, path: [] }]);
}
