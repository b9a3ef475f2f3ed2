import { expect, test } from 'vitest';
import { checkSolveOptions } from '../src/solve-options.js';
import { problemsOf } from './scenario/fixtures.js';

test('null means the default', () => {
  expect(checkSolveOptions({ relativeGap: 0, nodeLimit: null })).toStrictEqual({ relativeGap: 0 });
  expect(checkSolveOptions(null)).toEqual({});
});

test('every bad option is named', () => {
  const options = {
    relativeGap: -1,
    timeLimitSeconds: 0,
    nodeLimit: 0.5,
    method: 'conic',
    threads: 0,
    warmStart: {},
    gap: 1,
  };
  const problems = problemsOf(() => checkSolveOptions(options));
  expect(Object.keys(problems).sort()).toEqual(
    Object.keys(options)
      .map((name) => `options.${name}`)
      .sort(),
  );
  expect(problems['options.gap']).toContain('Did you mean "relativeGap"?');
});
