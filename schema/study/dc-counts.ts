import { extendType, objectType } from 'nexus';
import { readDcCounts } from '../../src/store/studies/dc-counts.js';

export const DcCount = objectType({
  name: 'DcCount',
  description: 'The cheapest plan found with one number of open DCs.',
  definition(t) {
    t.nonNull.int('count', {
      description: 'The number of open DCs. Without a plan, the limit that was tried.',
    });
    t.id('runId', { description: 'The run that found it.' });
    t.field('status', { type: 'RunStatus', description: 'Of that run.' });
    t.field('outcome', { type: 'Outcome', description: 'Of that run.' });
    t.field('costs', { type: 'Costs', description: 'Null until the run has ended with a plan.' });
    t.list.nonNull.string('openDcs', { description: 'Their codes. Null where costs is.' });
  },
});

export const dcCountsOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.nonNull.list.nonNull.field('dcCounts', {
      type: 'DcCount',
      description:
        'Cost against the number of DCs: this run, and the points of those studies of its revision that set only minOpenDcs and maxOpenDcs. Empty without such a study.',
      resolve: (run, _, { db }) => readDcCounts(db, run),
    });
  },
});
