import { expect } from 'vitest';

/** For toEqual and toMatchObject: the same value, with every number in it matched to six decimals. */
export function close(value) {
  if (typeof value === 'number') return expect.closeTo(value, 6);
  if (Array.isArray(value)) return value.map(close);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, close(each)]));
}
