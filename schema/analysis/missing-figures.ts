import { extendType, objectType } from 'nexus';
import { storedScenario } from '../../src/store/scenarios/read.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { revisionOf } from '../scenario/loaders.js';
import { revisionArg } from '../scenario/table-fields.js';

export const MissingFigure = objectType({
  name: 'MissingFigure',
  description: 'A figure that some rows leave out, and whose default would make a plan mean little.',
  definition(t) {
    t.nonNull.field('table', { type: 'ScenarioTable', description: 'The table of those rows.' });
    t.nonNull.string('field', { description: "The field's name." });
    t.nonNull.list.nonNull.string('codes', { description: 'The codes of those rows.' });
    t.nonNull.string('meaning', { description: 'What the figure is, as a phrase.' });
    t.nonNull.string('effect', { description: 'What a plan assumes without it.' });
  },
});

export const missingFiguresOfScenario = extendType({
  type: 'Scenario',
  definition(t) {
    t.nonNull.list.nonNull.field('missingFigures', {
      type: 'MissingFigure',
      description: 'The costs and times to ask for before a run. A 0 counts as given.',
      args: { revision: revisionArg },
      resolve: async (scenario, { revision }, { db }) =>
        inThread(
          tasks.missingFigures(
            await storedScenario(db, scenario.id, revisionOf(scenario, revision).revision),
          ),
        ),
    });
  },
});
