import { expect, test } from 'vitest';
import { departures } from './released.js';

const released = { total: 10, dcs: ['A'], bound: 9, warnings: [{ code: 'OLD', message: 'Old.' }] };

test('additions, new wording and another bound pass', () => {
  const warnings = [{ code: 'NEW' }, { code: 'OLD', message: 'Reworded.' }];
  expect(departures({ ...released, expiry: 0, bound: 8, warnings }, released)).toEqual([]);
});

test.each([{ total: undefined }, { total: 10.01 }, { dcs: ['A', 'B'] }, { bound: '9' }, { warnings: [] }])(
  'a removal or a changed meaning fails: %o',
  (change) => expect(departures({ ...released, ...change }, released)).toHaveLength(1),
);
