import { inputObjectType, objectType } from 'nexus';
import { DEFAULT_RELATIVE_GAP, METHODS } from '../../src/solver/types.js';
import { source } from '../core/source.js';

const OPTIONS = [
  [
    'relativeGap',
    'Float',
    'Stop once the plan is proved to be within this share of the best.',
    DEFAULT_RELATIVE_GAP,
  ],
  ['timeLimitSeconds', 'Float', 'Stop after this long, with the best plan and bound so far.', undefined],
  ['nodeLimit', 'Int', 'Stop after exploring this many nodes.', undefined],
  ['method', 'SolveMethod', 'How to search.', METHODS[0]],
  ['coverCuts', 'Boolean', 'Whether to add cover cuts.', true],
  ['threads', 'Int', 'How many cores to use. With one, the same input gives the same result.', 1],
] as const;

export const SolveOptionsInput = inputObjectType({
  name: 'SolveOptionsInput',
  description: 'How to solve, and when to stop.',
  definition(t) {
    for (const [name, type, description, fallback] of OPTIONS) {
      t.field(name, { type, description: `${description} Default ${fallback ?? 'none'}.` });
    }
  },
});

export const SolveOptions = objectType({
  name: 'SolveOptions',
  description: 'The options that a run was started with, defaults included.',
  sourceType: source('src/solver/types', 'SolveOptions'),
  definition(t) {
    for (const [name, type, description, fallback] of OPTIONS) {
      (fallback === undefined ? t : t.nonNull).field(name, {
        type,
        description,
        resolve: (options) => options[name] ?? fallback ?? null,
      });
    }
  },
});
