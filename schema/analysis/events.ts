import { idArg, nonNull, objectType, subscriptionField } from 'nexus';
import { notFound } from '../../src/store/db/not-found.js';
import { type AnalysisEvent as StoredEvent, followAnalysis } from '../../src/store/runs/analysis-events.js';

export const AnalysisProgress = objectType({
  name: 'AnalysisProgress',
  description: 'How far a job of many steps has come.',
  definition(t) {
    t.nonNull.int('done', { description: 'How many steps have ended.' });
    t.nonNull.int('total', {
      description: 'How many there are. It may rise as the job learns what there is to do.',
    });
    t.nonNull.string('step', { description: 'What is being done, in words.' });
    t.nonNull.float('seconds', { description: 'How long the work has taken.' });
  },
});

export const AnalysisEvent = objectType({
  name: 'AnalysisEvent',
  description: 'The state of a suggestion, a search for alternatives, a stress test or another analysis.',
  definition(t) {
    t.nonNull.field('status', { type: 'RunStatus', description: 'Where it is in its life.' });
    t.field('progress', { type: 'AnalysisProgress', description: 'Its latest step, if it has had one.' });
  },
});

export const analysisEvents = subscriptionField('analysisEvents', {
  type: nonNull('AnalysisEvent'),
  description: "An analysis's state at once, and again as it changes. It completes when the job has ended.",
  args: { id: nonNull(idArg({ description: "The job's id." })) },
  async subscribe(_, { id }, { db, notifications }) {
    if ((await db.analysis.count({ where: { id } })) === 0) throw notFound('analysis', id, ['id']);
    return followAnalysis(db, notifications, id);
  },
  resolve: (event: StoredEvent) => event,
});
