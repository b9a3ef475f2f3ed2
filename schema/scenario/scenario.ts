import { objectType } from 'nexus';
import { loadScenario } from '../../src/store/scenarios/read.js';
import { readRevisions } from '../../src/store/scenarios/revisions.js';
import { batched } from '../core/batched.js';
import { connectionType, pageArgs, pageByNumber } from '../core/connection.js';
import { source } from '../core/source.js';
import { revisionOf } from './loaders.js';
import { revisionArg } from './table-fields.js';

const loadRevisions = batched(readRevisions);

export const Scenario = objectType({
  name: 'Scenario',
  description: 'A network to design: its products, places, demand and rules, as seen at one revision.',
  sourceType: source('src/store/scenarios/find', 'ScenarioView'),
  definition(t) {
    t.nonNull.id('id', { description: 'The same for every revision.' });
    t.nonNull.string('name', { description: 'A name for people to read. It need not be unique.' });
    t.string('description', { description: 'What the scenario is about.' });
    t.string('externalId', { description: 'The key by which another system knows the scenario.' });
    t.nonNull.int('revision', {
      description: 'Starts at 1 and rises with every change. It is the latest, unless another was asked for.',
    });
    t.nonNull.int('latestRevision', { description: 'The revision that an edit would start from.' });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When the scenario was made.' });
    t.nonNull.field('updatedAt', { type: 'DateTime', description: 'When it was last changed.' });
    t.nonNull.field('document', {
      type: 'JSON',
      description: 'The whole scenario, in the form that importScenario takes.',
      args: { revision: revisionArg },
      resolve: (scenario, { revision }, { db }) =>
        loadScenario(db, scenario.id, revisionOf(scenario, revision).revision),
    });
    t.nonNull.field('revisions', {
      type: 'RevisionConnection',
      description: "The scenario's history, latest first.",
      args: pageArgs,
      resolve: ({ id, latestRevision }, args, context) =>
        pageByNumber(args, context, {
          async read(after = latestRevision + 1, limit) {
            const revisions = await loadRevisions(context, {
              scenarioId: id,
              from: after - limit,
              to: after - 1,
            });
            return revisions.map((revision) => [revision.number, revision]);
          },
          count: () => latestRevision,
        }),
    });
  },
});

export const Revision = objectType({
  name: 'Revision',
  description: 'One state of a scenario. It never changes.',
  sourceType: source('src/store/generated/client', 'Revision'),
  definition(t) {
    t.nonNull.int('number', { description: 'Give this as `revision` to read the scenario as it was.' });
    t.nonNull.string('name', { description: 'What the scenario was called.' });
    t.nonNull.string('action', { description: 'What made the revision, such as "updateScenario".' });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When it was made.' });
  },
});

export const connections = [connectionType('Scenario'), connectionType('Revision')];
