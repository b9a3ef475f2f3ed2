import type { ApiClient } from '../../test/support/client.js';
import { record, timed } from './samples.js';

const LIVE_SECONDS = 3;

export async function wholeRun(api: ApiClient, name: string, scenarioId: string): Promise<void> {
  const events = await timed(name, async () => api.finish(await api.startRun(scenarioId)));
  if (events.at(-1).status !== 'COMPLETED') throw new Error(`The run ended ${events.at(-1).status}.`);
}

export async function cancelledRun(api: ApiClient, hardId: string, quickId: string): Promise<void> {
  const id = await api.startRun(hardId, { relativeGap: 0 });
  let cancelledAt: number | undefined;
  let previous: number | undefined;
  for await (const { kind, createdAt, progress } of api.runEvents(id)) {
    const storedAt = Date.parse(createdAt);
    if (kind !== 'STATUS') record('an event, from being stored to its subscriber', Date.now() - storedAt);
    if (previous) record('the pause between events', storedAt - previous);
    previous = storedAt;
    if (cancelledAt === undefined && progress.seconds > LIVE_SECONDS) {
      cancelledAt = performance.now();
      await api.cancelRun(id);
    }
  }
  if (cancelledAt === undefined) throw new Error('The run ended before it could be cancelled.');
  record('cancelRun to the last event', performance.now() - cancelledAt);
  for await (const { status } of api.runEvents(await api.startRun(quickId))) {
    if (status !== 'QUEUED') break;
  }
  record("cancelRun to that worker's next run", performance.now() - cancelledAt);
}
