import type { Db } from '../db/database.js';
import { type Batch, follow } from '../db/follow.js';
import type { Notifications } from '../db/notifications.js';
import { type EventCursor, readEvents, RUN_EVENTS_CHANNEL, type RunEvent } from './events.js';
import { hasEnded } from '../jobs/job.js';

/** A run's events after a sequence, stored and live, each once. `read` lets many followers share a query. */
export function followRun(
  { db, notifications }: { db: Db; notifications: Notifications },
  runId: string,
  after = 0,
  read = async (cursor: EventCursor): Promise<Batch<RunEvent>> => (await readEvents(db, [cursor]))[0],
): AsyncIterableIterator<RunEvent> {
  let last: RunEvent | undefined;
  return follow(notifications, RUN_EVENTS_CHANNEL, runId, async () => {
    const { items, then } = await read({ runId, after: last?.sequence ?? after });
    last = items.at(-1) ?? last;
    if (then === 'end' && last && !hasEnded(last.status)) return { items: [...items, deletion(last)], then };
    return { items, then };
  });
}

/** A deleted run takes its last event with it, yet those who follow it must learn that it is over. */
function deletion(last: RunEvent): RunEvent {
  return {
    ...last,
    sequence: last.sequence + 1,
    kind: 'STATUS',
    status: 'CANCELLED',
    progress: { ...last.progress, phase: 'DONE' },
    incumbent: null,
    createdAt: new Date(),
  };
}
