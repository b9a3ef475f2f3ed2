import { expect } from 'vitest';
import type { ApiClient } from './client.js';

/** What holds of the events of every run, whatever befalls it. */
export function expectOrderly(events) {
  expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, index) => index + 1));
  const series = (name, unknown) => events.map(({ progress }) => progress[name] ?? unknown);
  const ascending = (values) => values.toSorted((a, b) => (a < b ? -1 : Number(a > b)));
  for (const name of ['bound', 'nodes', 'seconds']) {
    expect(series(name, -Infinity), name).toEqual(ascending(series(name, -Infinity)));
  }
  expect(series('incumbent', Infinity)).toEqual(ascending(series('incumbent', Infinity)).reverse());
  expect(events.slice(0, -1).filter(({ status }) => !['QUEUED', 'RUNNING'].includes(status))).toEqual([]);
}

/** The first event after `after` that passes the test. */
export async function eventWhere(client: ApiClient, runId: string, test, after?: number) {
  for await (const event of client.runEvents(runId, after)) if (test(event)) return event;
  throw new Error(
    `The run ended without such an event: ${JSON.stringify(await client.run(runId, 'status failure'))}`,
  );
}

export const hasPlanAndBound = ({ progress }) => progress.incumbent !== null && progress.bound > 0;
