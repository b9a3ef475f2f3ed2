import { expect, test } from 'vitest';
import { dcCountsOf } from '../../src/analysis/dc-counts.js';

const point = (runId, limit, total?, openDcs = null, status = 'COMPLETED') => ({
  runId,
  status,
  values: [limit, null],
  costs: total ? { total } : null,
  openDcs,
});

test('keeps the cheapest plan for each number that opens, and the limit of a point that has none', () => {
  const counts = dcCountsOf(point('own', null, 100, ['a', 'b']), [
    point('loose', 5, 100 - 1e-11, ['a', 'b']),
    point('none', 1),
    point('dear', 3, 130, ['a', 'b', 'd']),
    point('cheap', 3, 120, ['a', 'b', 'c']),
    point('searching', 4, 500, ['a', 'b', 'c', 'd', 'e'], 'RUNNING'),
    point(null, 9, undefined, null, null),
  ]);
  expect(counts.map(({ count, runId, costs }) => [count, runId, costs?.total])).toEqual([
    [1, 'none', undefined],
    [2, 'own', 100],
    [3, 'cheap', 120],
    [4, 'searching', undefined],
  ]);
});
