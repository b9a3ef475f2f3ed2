import { objectType } from 'nexus';
import { CUT_FAMILIES } from '../../src/solver/types.js';
import { source } from '../core/source.js';

export const Progress = objectType({
  name: 'Progress',
  description: 'How far a search has come. The best possible cost lies between `bound` and `incumbent`.',
  sourceType: source('src/solver/types', 'Progress'),
  definition(t) {
    t.float('incumbent', { description: 'The cost of the best plan so far. It never rises.' });
    t.float('bound', { description: 'No plan costs less than this. It never falls.' });
    t.float('gap', { description: '(incumbent - bound) / incumbent, and 0 where both are 0.' });
    t.nonNull.int('nodes', { description: 'The nodes of the tree that have been explored.' });
    t.nonNull.int('openNodes', { description: 'The nodes that are waiting.' });
    t.nonNull.float('seconds', { description: 'The time that workers have spent on the run.' });
    t.nonNull.field('phase', { type: 'Phase', description: 'What the solver is doing.' });
    t.nonNull.list.nonNull.field('cuts', {
      type: 'CutCount',
      description: 'The cuts added so far, for every family.',
      resolve: ({ cuts }) => CUT_FAMILIES.map((family) => ({ family, count: cuts[family] ?? 0 })),
    });
  },
});

export const CutCount = objectType({
  name: 'CutCount',
  description: 'How many cuts of one family have been added.',
  definition(t) {
    t.nonNull.field('family', { type: 'CutFamily', description: 'The kind of cut.' });
    t.nonNull.int('count', { description: 'How many.' });
  },
});

export const Statistics = objectType({
  name: 'Statistics',
  description: 'What a search did, for tuning.',
  sourceType: source('src/solver/types', 'Statistics'),
  definition(t) {
    t.float('firstPlanSeconds', { description: 'How long the first plan took.' });
    t.nonNull.int('lpSolves', { description: 'How many linear programs were solved.' });
    t.nonNull.list.nonNull.field('activities', {
      type: 'Activity',
      description: 'Where the time went, the most first.',
      resolve: ({ secondsIn }) =>
        Object.entries(secondsIn)
          .map(([name, seconds]) => ({ name, seconds }))
          .sort((a, b) => b.seconds - a.seconds),
    });
  },
});

export const Activity = objectType({
  name: 'Activity',
  description: 'The time that one part of the solver took.',
  definition(t) {
    t.nonNull.string('name', { description: 'The part. These names may differ between releases.' });
    t.nonNull.float('seconds', { description: 'Its time.' });
  },
});
