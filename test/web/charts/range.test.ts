import { expect, test } from 'vitest';
import { costExtent } from '../../../src/web/charts/range.js';

test('costs that differ only by rounding do not fill a chart, and others do', () => {
  expect(costExtent([1e6, 1e6 - 1e-5]).map(Math.round)).toEqual([997_500, 1_002_500]);
  expect(costExtent([3, 1, 2])).toEqual([1, 3]);
});
