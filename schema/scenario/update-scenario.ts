import { arg, inputObjectType, nonNull } from 'nexus';
import { sizeLimits } from '../../src/service/config.js';
import { reviseScenario } from '../../src/store/scenarios/write.js';
import { tasks } from '../../src/threads/call.js';
import { idempotencyKeyField, mutation } from '../core/mutation.js';
import { tableInputFields } from './table-inputs.js';

export const UpdateScenarioInput = inputObjectType({
  name: 'UpdateScenarioInput',
  description: 'Rows are removed, then upserted by key. A field left out stays as it is, and null resets it.',
  definition(t) {
    t.nonNull.id('id', { description: "The scenario's id." });
    t.int('expectedRevision', {
      description:
        'The revision that the edit is based on. If it is no longer the latest, the edit is a CONFLICT.',
    });
    t.string('name', { description: 'A new name.' });
    t.string('description', { description: 'A new description.' });
    tableInputFields(t);
    t.field('remove', { type: 'RemoveRowsInput', description: 'Rows to remove.' });
    idempotencyKeyField(t);
  },
});

export const updateScenario = mutation('updateScenario', {
  description: 'Renames a scenario, or changes any of its rows, as one new revision.',
  payload: 'ScenarioPayload',
  args: { input: nonNull(arg({ type: 'UpdateScenarioInput', description: 'What to change.' })) },
  perform: (
    { input: { id, expectedRevision, idempotencyKey: _, ...patch } },
    { tx, context: { keyId, config } },
  ) =>
    reviseScenario(tx, { id, expectedRevision, action: 'updateScenario', keyId }, (base) =>
      tasks.overlay(base, patch, sizeLimits(config)),
    ),
});
