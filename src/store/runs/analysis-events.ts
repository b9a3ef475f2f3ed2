/** An analysis keeps only its latest progress, so a follower may miss steps, but never the end. */
import type { Step } from '../../solver/types.js';
import type { Db } from '../db/database.js';
import { follow } from '../db/follow.js';
import type { Notifications } from '../db/notifications.js';
import { type Attempt, fence, hasEnded, type JobStatus } from '../jobs/job.js';

/** A trigger notifies it, with the id, when an analysis changes its status or progress, or is deleted. */
const ANALYSIS_CHANNEL = 'larder_analyses';

export interface AnalysisEvent {
  status: JobStatus;
  progress: Step | null;
}

export async function recordStep(db: Db, attempt: Attempt, step: Step): Promise<void> {
  await db.$executeRaw`UPDATE analyses SET progress = ${JSON.stringify(step)}::text::jsonb WHERE ${fence(attempt)}`;
}

export function followAnalysis(
  db: Db,
  notifications: Notifications,
  id: string,
): AsyncIterableIterator<AnalysisEvent> {
  let last = '';
  return follow(notifications, ANALYSIS_CHANNEL, id, async () => {
    const row = await db.analysis.findUnique({ where: { id }, select: { status: true, progress: true } });
    const event = (row ?? { status: 'CANCELLED', progress: null }) as AnalysisEvent;
    const items = last === JSON.stringify(event) ? [] : [event];
    last = JSON.stringify(event);
    return { items, then: hasEnded(event.status) ? 'end' : 'wait' };
  });
}
