import { idArg, nonNull } from 'nexus';
import { cancelRun as cancel } from '../../src/store/runs/cancel.js';
import { idempotencyKeyArg, mutation } from '../core/mutation.js';

export const cancelRun = mutation('cancelRun', {
  description:
    'Ends a run at once. It keeps its best plan and its bound. A run that has ended stays as it is.',
  payload: 'RunPayload',
  args: { id: nonNull(idArg({ description: "The run's id." })), ...idempotencyKeyArg },
  perform: async ({ id }, { tx }) => ({ runId: (await cancel(tx, id)).id }),
});
