import type { StudyPoint } from '../../analysis/study-table.js';
import type { Db } from '../db/database.js';
import { follow } from '../db/follow.js';
import type { Notifications } from '../db/notifications.js';
import { hasEnded } from '../jobs/job.js';
import { readPoints } from './read.js';
import { findStudies, type Study, STUDY_CHANNEL } from './study.js';

export interface StudyEvent extends Pick<Study, 'status' | 'endedCount' | 'pointCount'> {
  /** Those that have ended since the event before. */
  points: StudyPoint[];
}

/** The state of a study now, and again whenever points have ended. Each point comes once, from the end order `after` on. */
export function followStudy(
  db: Db,
  notifications: Notifications,
  id: string,
  after: number,
): AsyncIterableIterator<StudyEvent> {
  let isFirst = true;
  return follow<StudyEvent>(notifications, STUDY_CHANNEL, id, async () => {
    const [study] = await findStudies(db, [id]);
    if (!study) return { items: [], then: 'end' };
    const { status, endedCount, pointCount } = study;
    const then = hasEnded(status) ? 'end' : 'wait';
    if (endedCount <= after && !isFirst && then === 'wait') return { items: [], then };
    const [points] = await readPoints(db, [study], { endOrder: { gt: after, lte: endedCount } });
    [after, isFirst] = [Math.max(after, endedCount), false];
    return { items: [{ status, endedCount, pointCount, points }], then };
  });
}
