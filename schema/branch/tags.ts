import { arg, extendType, inputObjectType, nonNull } from 'nexus';
import * as store from '../../src/store/scenarios/tags.js';
import { idempotencyKeyField, mutation } from '../core/mutation.js';

export const tagFields = extendType({
  type: 'Scenario',
  definition(t) {
    t.nonNull.list.nonNull.string('tags', {
      description: 'Labels to find it by. They belong to no one revision.',
    });
    t.nonNull.boolean('archived', {
      description: 'Whether it is left out of the list of scenarios by default.',
    });
  },
});

export const TagScenarioInput = inputObjectType({
  name: 'TagScenarioInput',
  description: `Tags are removed, then added. A scenario has at most ${store.MOST_TAGS}.`,
  definition(t) {
    t.nonNull.id('id', { description: "The scenario's id." });
    t.list.nonNull.string('add', { description: 'Tags that it is to have.' });
    t.list.nonNull.string('remove', { description: 'Tags that it is not to have.' });
    idempotencyKeyField(t);
  },
});

export const tagScenario = mutation('tagScenario', {
  description: 'Adds and removes tags. This makes no revision.',
  payload: 'ScenarioPayload',
  args: { input: nonNull(arg({ type: 'TagScenarioInput', description: 'The tags to change.' })) },
  perform: ({ input: { id, add, remove } }, { tx }) => store.tagScenario(tx, id, add ?? [], remove ?? []),
});

export const ArchiveScenarioInput = inputObjectType({
  name: 'ArchiveScenarioInput',
  description: 'The scenario to put away or bring back.',
  definition(t) {
    t.nonNull.id('id', { description: "The scenario's id." });
    t.nonNull.boolean('archived', { description: 'False brings it back.', default: true });
    idempotencyKeyField(t);
  },
});

export const archiveScenario = mutation('archiveScenario', {
  description:
    'Takes a scenario off the default list, or puts it back. It can still be read, changed and solved.',
  payload: 'ScenarioPayload',
  args: { input: nonNull(arg({ type: 'ArchiveScenarioInput', description: 'What to archive.' })) },
  perform: ({ input: { id, archived } }, { tx }) => store.archiveScenario(tx, id, archived),
});
