import { idArg, intArg, nonNull } from 'nexus';
import { deleteScenario as remove } from '../../src/store/scenarios/delete.js';
import { idempotencyKeyArg, mutation, payloadType } from '../core/mutation.js';

export const DeletePayload = payloadType(
  'DeletePayload',
  'The result of deleting something.',
  (t) => t.id('deletedId', { description: 'The id of what is gone. Null where there are errors.' }),
  '{ deletedId: string }',
);

export const deleteScenario = mutation('deleteScenario', {
  description:
    'Deletes a scenario for good, with its revisions and runs. Runs under way stop. Its branches stay.',
  payload: 'DeletePayload',
  args: {
    id: nonNull(idArg({ description: "The scenario's id." })),
    expectedRevision: intArg({ description: 'If this is not the latest revision, nothing is deleted.' }),
    ...idempotencyKeyArg,
  },
  async perform({ id, expectedRevision }, { tx }) {
    await remove(tx, id, expectedRevision);
    return { deletedId: id };
  },
});
