import { extendType, objectType } from 'nexus';
import { storedScenario } from '../../src/store/scenarios/read.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { revisionOf } from '../scenario/loaders.js';
import { revisionArg } from '../scenario/table-fields.js';

export const Diagnosis = objectType({
  name: 'Diagnosis',
  description: 'What can be told of a scenario without solving it.',
  definition(t) {
    t.nonNull.list.nonNull.field('reasons', {
      type: 'Reason',
      description:
        'Each proves that there is no plan. If there are none, a run may still find that capacity or maxOpenDcs is too low.',
    });
    t.nonNull.list.nonNull.field('remedy', {
      type: 'Change',
      description: "The reasons' remedies as one list, ready for branchScenario. Only a run can check it.",
    });
    t.nonNull.list.nonNull.field('warnings', {
      type: 'Warning',
      description: 'What deserves a look before a run.',
    });
  },
});

export const diagnosisOfScenario = extendType({
  type: 'Scenario',
  definition(t) {
    t.nonNull.field('diagnosis', {
      type: 'Diagnosis',
      description: 'Cheap checks to make before a run.',
      args: { revision: revisionArg },
      resolve: async (scenario, { revision }, { db }) =>
        inThread(
          tasks.diagnose(await storedScenario(db, scenario.id, revisionOf(scenario, revision).revision)),
        ),
    });
  },
});
