import { pastLimit } from '../../src/config.js';
import { InputError } from '../../src/scenario/problems.js';
import { countQueued } from '../../src/store/backlog.js';
import type { MutationStep } from './mutation.js';

/** Undoes a mutation that starts work, if that leaves the queue too long. */
export const queueLimitStep: MutationStep = async ({ name, tx, context: { config } }, next) => {
  const result = await next();
  if (!name.startsWith('start') || (await countQueued(tx)) <= config.maxQueuedRuns) return result;
  const message = `${pastLimit('The queue would have', 'runs', 'maxQueuedRuns', config)} Wait, or cancel some.`;
  throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [] }]);
};
