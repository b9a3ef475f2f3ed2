/**
 * These tests hold what release 0.1.0 (commit fd88ab6) promised. Additions pass; removals and changed meanings fail.
 * All in fixtures/ was written by that release: copy this folder into a checkout of it, and run it with RECORD=1
 * and Postgres's pg_dump on the PATH.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const RECORDING = process.env.RECORD === '1';

export const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export const readFixture = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));

/** Wording, and how a search went, are no promise: only the types of these are held. */
const FREE = 'message nodes openNodes seconds bound gap cuts firstPlanSeconds lpSolves'.split(' ');
/** Lists that may gain members. */
const OPEN_LISTS = ['warnings', 'costs', 'cuts', 'flags', 'choices', 'records'];

const kindOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value);

/** Each place where `actual` no longer says what `released` did. */
export function departures(actual, released, free = FREE, path = ''): string[] {
  const names = path.split('.');
  const differs = [`${path} was ${JSON.stringify(released)}, and is ${JSON.stringify(actual)}`.slice(0, 400)];
  if (kindOf(actual) !== kindOf(released)) return differs;
  // Its keys name the parts of the solver.
  if (names.at(-1) === 'secondsIn') return [];
  if (Array.isArray(released)) {
    if (OPEN_LISTS.includes(names.at(-1)))
      return released
        .filter((member) => actual.every((other) => departures(other, member, free, `${path}.`).length > 0))
        .map((member) => `${path} has lost ${JSON.stringify(member)}`);
    if (actual.length !== released.length) return differs;
  }
  if (released !== null && typeof released === 'object')
    return Object.keys(released).flatMap((key) =>
      departures(actual[key], released[key], free, `${path}.${key}`),
    );
  const close =
    typeof released === 'number' && Math.abs(actual - released) <= 1e-6 * (1 + Math.abs(released));
  return close || actual === released || names.some((name) => free.includes(name)) ? [] : differs;
}

/** Compares with what the release gave under this name. */
export function expectAsReleased(name: string, actual: unknown, free = FREE) {
  const text = JSON.stringify(actual);
  if (RECORDING) writeFileSync(fixture(`${name}.json`), `${text}\n`);
  expect(departures(JSON.parse(text), readFixture(`${name}.json`), free, name)).toEqual([]);
}
