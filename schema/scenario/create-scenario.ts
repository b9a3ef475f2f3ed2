import { arg, inputObjectType, nonNull } from 'nexus';
import { emptyScenario } from '../../src/scenario/check.js';
import { sizeLimits } from '../../src/service/config.js';
import { createScenario as create } from '../../src/store/scenarios/write.js';
import { tasks } from '../../src/threads/call.js';
import { idempotencyKeyField, mutation } from '../core/mutation.js';
import { tableInputFields } from './table-inputs.js';

export const CreateScenarioInput = inputObjectType({
  name: 'CreateScenarioInput',
  description: 'A new scenario, with any rows that it should start with.',
  definition(t) {
    t.nonNull.string('name', { description: 'A name for people to read.' });
    t.string('description', { description: 'What the scenario is about.' });
    t.string('externalId', { description: "Another system's key, which no other scenario may have." });
    tableInputFields(t);
    idempotencyKeyField(t);
  },
});

export const createScenario = mutation('createScenario', {
  description: 'Makes a scenario that is empty, or nearly so. Fill it with updateScenario.',
  payload: 'ScenarioPayload',
  args: { input: nonNull(arg({ type: 'CreateScenarioInput', description: 'What to make.' })) },
  perform({ input: { externalId, idempotencyKey: _, ...patch } }, { tx, context: { keyId, config } }) {
    const scenario = tasks.overlay(emptyScenario('New'), patch, sizeLimits(config));
    return create(tx, scenario, { externalId, action: 'createScenario', keyId });
  },
});
