import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiClient } from '../../test/support/client.js';

const PAUSE_MS = 20;
const QUERY = '{ runs(first: 1) { nodes { status progress { incumbent bound } scenario { name } } } }';

/** The milliseconds that each of a series of small queries takes, until `work` is done. */
export async function queriesDuring(api: ApiClient, work: Promise<unknown>): Promise<number[]> {
  let done = false;
  const milliseconds: number[] = [];
  async function ask(): Promise<void> {
    while (!done) {
      const start = performance.now();
      await api.graphql(QUERY);
      milliseconds.push(performance.now() - start);
      await sleep(PAUSE_MS);
    }
  }
  await Promise.all([ask(), work.finally(() => (done = true))]);
  return milliseconds;
}
