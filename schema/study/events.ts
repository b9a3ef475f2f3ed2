import { idArg, intArg, nonNull, objectType, subscriptionField } from 'nexus';
import { followStudy, type StudyEvent as StoredEvent } from '../../src/store/studies/events.js';
import { requireStudy } from '../../src/store/studies/study.js';

export const StudyEvent = objectType({
  name: 'StudyEvent',
  description: 'How far a study has come.',
  definition(t) {
    t.nonNull.field('status', { type: 'RunStatus', description: "The study's status." });
    t.nonNull.int('pointCount', { description: 'How many points it has.' });
    t.nonNull.int('endedCount', {
      description: 'How many have ended. After a lost connection, give this as `after`.',
    });
    t.nonNull.list.nonNull.field('points', {
      type: 'StudyPoint',
      description: 'Those that have ended since the event before.',
    });
  },
});

export const studyEvents = subscriptionField('studyEvents', {
  type: nonNull('StudyEvent'),
  description:
    'An event at once, and more as points end. Each point comes once. It completes when the study has ended.',
  args: {
    studyId: nonNull(idArg({ description: "The study's id." })),
    after: intArg({
      description: 'The last `endedCount` that the client has seen. By default, all points are sent.',
    }),
  },
  async subscribe(_, { studyId, after }, { db, notifications }) {
    await requireStudy(db, studyId, ['studyId']);
    return followStudy(db, notifications, studyId, after ?? 0);
  },
  resolve: (event: StoredEvent) => event,
});
