import type { Db } from '../database.js';
import { type Batch, follow } from '../follow.js';
import type { Notifications } from '../notifications.js';
import { type EventCursor, readEvents, RUN_EVENTS_CHANNEL, type RunEvent } from './events.js';

/** A run's events after a sequence, stored and live, each once. `read` lets many followers share a query. */
export function followRun(
  { db, notifications }: { db: Db; notifications: Notifications },
  runId: string,
  after = 0,
  read = async (cursor: EventCursor): Promise<Batch<RunEvent>> => (await readEvents(db, [cursor]))[0],
): AsyncIterableIterator<RunEvent> {
  return follow(notifications, RUN_EVENTS_CHANNEL, runId, async () => {
    const batch = await read({ runId, after });
    after = batch.items.at(-1)?.sequence ?? after;
    return batch;
  });
}
