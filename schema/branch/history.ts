import { arg, extendType, inputObjectType, nonNull } from 'nexus';
import { restoreRevision as restore } from '../../src/store/scenarios/branches.js';
import { idempotencyKeyField, mutation } from '../core/mutation.js';
import { loadScenarioView } from '../scenario/loaders.js';

export const RestoreRevisionInput = inputObjectType({
  name: 'RestoreRevisionInput',
  description: 'The revision to go back to.',
  definition(t) {
    t.nonNull.id('id', { description: "The scenario's id." });
    t.nonNull.int('revision', {
      description: 'The revision whose name, description and rows to bring back.',
    });
    t.int('expectedRevision', {
      description: 'If this is no longer the latest revision, the restore is a CONFLICT.',
    });
    idempotencyKeyField(t);
  },
});

export const restoreRevision = mutation('restoreRevision', {
  description: 'Makes a new revision that equals an earlier one. Those in between stay readable.',
  payload: 'ScenarioPayload',
  args: { input: nonNull(arg({ type: 'RestoreRevisionInput', description: 'What to restore.' })) },
  perform: ({ input: { id, revision, expectedRevision } }, { tx, context: { keyId } }) =>
    restore(tx, { id, expectedRevision, action: 'restoreRevision', keyId }, revision),
});

export const staleness = extendType({
  type: 'Run',
  definition(t) {
    t.nonNull.boolean('stale', {
      description: 'Whether its scenario has a later revision than the one that it solves.',
      resolve: async ({ scenarioId, revision }, _, context) =>
        (await loadScenarioView(context, { scenarioId }))?.revision !== revision,
    });
  },
});
