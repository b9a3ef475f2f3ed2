import { arg, inputObjectType, nonNull } from 'nexus';
import { sizeLimits } from '../../src/service/config.js';
import { upsertScenario } from '../../src/store/scenarios/upsert.js';
import { tasks } from '../../src/threads/call.js';
import { idempotencyKeyField, mutation } from '../core/mutation.js';

export const ImportScenarioInput = inputObjectType({
  name: 'ImportScenarioInput',
  description: 'A whole scenario to store.',
  definition(t) {
    t.nonNull.field('document', { type: 'JSON', description: 'A document in the scenario format.' });
    t.string('externalId', {
      description:
        "Another system's key. If a scenario has it already, the document becomes its next revision.",
    });
    idempotencyKeyField(t);
  },
});

export const importScenario = mutation('importScenario', {
  description: 'Checks a document and stores it as a scenario.',
  payload: 'ScenarioPayload',
  args: { input: nonNull(arg({ type: 'ImportScenarioInput', description: 'What to import.' })) },
  perform: ({ input: { document, externalId } }, { tx, context: { keyId, config } }) =>
    upsertScenario(tx, tasks.checkScenario(document, sizeLimits(config)), {
      externalId,
      action: 'importScenario',
      keyId,
    }),
});
