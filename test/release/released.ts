/**
 * These tests hold what release 0.1.0 (commit fd88ab6) promised. Additions pass; removals and changed meanings fail.
 * All in fixtures/ was written by that release: copy this folder into a checkout of it, and run it with RECORD=1.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const RECORDING = process.env.RECORD === '1';

export const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

export const readFixture = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));

/** Wording, and how a search went, are no promise: only the types of these are held. */
const FREE_VALUES = new Set(
  'message nodes openNodes seconds bound gap cuts firstPlanSeconds lpSolves'.split(' '),
);
const FREE_CONTENTS = new Set(['secondsIn']);
/** Lists that may gain members. */
const OPEN_LISTS = new Set(['warnings', 'costs', 'flags', 'choices']);

const kindOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value);

/** Each place where `actual` no longer says what `released` did. */
export function departures(actual, released, path = '', typesOnly = false): string[] {
  const name = path.split('.').at(-1);
  const differs = [`${path} was ${JSON.stringify(released)}, and is ${JSON.stringify(actual)}`.slice(0, 400)];
  if (kindOf(actual) !== kindOf(released)) return differs;
  if (FREE_CONTENTS.has(name)) return [];
  // In GraphQL, `nodes` is also the rows of a list.
  const free = typesOnly || (FREE_VALUES.has(name) && !Array.isArray(released));
  if (Array.isArray(released)) {
    if (OPEN_LISTS.has(name))
      return released
        .filter((member) => actual.every((other) => departures(other, member, `${path}.`).length > 0))
        .map((member) => `${path} has lost ${JSON.stringify(member)}`);
    if (actual.length !== released.length) return differs;
  }
  if (released !== null && typeof released === 'object')
    return Object.keys(released).flatMap((key) =>
      departures(actual[key], released[key], `${path}.${key}`, free),
    );
  const close =
    typeof released === 'number' && Math.abs(actual - released) <= 1e-6 * (1 + Math.abs(released));
  return free || close || actual === released ? [] : differs;
}

/** Compares with what the release gave under this name. */
export function expectAsReleased(name: string, actual: unknown) {
  const text = JSON.stringify(actual);
  if (RECORDING) writeFileSync(fixture(`${name}.json`), `${text}\n`);
  expect(departures(JSON.parse(text), readFixture(`${name}.json`), name)).toEqual([]);
}
