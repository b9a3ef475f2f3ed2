import { expect, test } from 'vitest';
import { duration, figure, formatFor, gapText, signed, whole, words } from '../../../src/web/ui/format.js';

test('figures have separators, and rounding noise has no sign', () => {
  expect([1234567.8, 0.012345, -1e-12, null].map(figure)).toEqual(['1,234,568', '0.01235', '0', '–']);
  expect([1500, -1500, 0.2, -0.2].map((change) => signed(change, whole))).toEqual([
    '+1,500',
    '−1,500',
    '0',
    '0',
  ]);
});

test('a column shares its decimals, but never rounds a small figure to 0', () => {
  const column = (...values) => values.map(formatFor(values));
  expect(column(12.5, 3)).toEqual(['12.50', '3.00']);
  expect(column(25_000.4, 310.2, 0.4, 0)).toEqual(['25,000', '310', '0.4', '0']);
});

test('an open gap never reads as closed', () => {
  expect([0, 0.00001, 0.0283].map(gapText)).toEqual(['0.00%', '< 0.01%', '2.83%']);
});

test('durations and names read as words', () => {
  expect([0.25, 59.97, 3725].map(duration)).toEqual(['0.25 s', '1 min 0 s', '1 h 2 min']);
  expect(['SINGLE_DC', 'dcs', 'cycleStock'].map(words)).toEqual(['Single DC', 'DCs', 'Cycle stock']);
});
