import { expect, test } from 'vitest';
import { blankChange, valuesOf } from '../../../src/web/changes/change-form.js';

const values = (text, operation = 'SET') => valuesOf({ ...blankChange('dcs', 'capacity'), operation, text });

test.each([
  ['0.8, 1, 1.2', [0.8, 1, 1.2]],
  ['0.8,1,1.2', [0.8, 1, 1.2]],
  ['100,200,300', [100, 200, 300]],
  ['1,2, 3', [1, 2, 3]],
  ['0.5,1, 2', [0.5, 1, 2]],
  ['0,5; 1,5', [0.5, 1.5]],
  ['10,000, 20,000, none', [10_000, 20_000, null]],
  ['80% 120%', [0.8, 1.2]],
  ['0.1 to 0.4 by 0.1', [0.1, 0.2, 0.3, 0.4]],
  ['10,000 to 0 by 4,000', [10_000, 6000, 2000]],
  ['0 to 2', [0, 0.5, 1, 1.5, 2]],
  ['0 to 2e-7 by 1e-7', [0, 1e-7, 2e-7]],
])('the axis %j has the values %j', (text, expected) => {
  expect(values(text)).toEqual(expected);
});

test.each([
  ['', /at least one/],
  ['1, two', /must be a number/],
  ['1 to 2 by 0', /Write a range/],
  ['0 to 1e9 by 1', /more than 1,000/],
  ['none', /is required/],
])('multiplying by %j is refused', (text, message) => {
  expect(() => values(text, 'MULTIPLY')).toThrow(message);
});
