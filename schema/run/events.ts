import { idArg, intArg, nonNull, objectType, subscriptionField } from 'nexus';
import { notFound } from '../../src/store/db/not-found.js';
import { readEvents, type RunEvent as StoredEvent } from '../../src/store/runs/events.js';
import { followRun } from '../../src/store/runs/follow-run.js';
import { batched } from '../core/batched.js';
import { source } from '../core/source.js';
import { loadRun } from './loaders.js';

const loadEvents = batched(readEvents);

/** Loaders with this scope serve every subscriber of a server, so one notification is one query for them all. */
const sharedScopes = new WeakMap<object, Parameters<typeof loadEvents>[0]>();

export const Incumbent = objectType({
  name: 'Incumbent',
  description: "A new best plan in brief. The whole of it is the run's `plan`.",
  definition(t) {
    t.nonNull.field('costs', { type: 'Costs', description: 'What it costs.' });
    t.nonNull.list.nonNull.string('openDcs', { description: 'The codes of the DCs that it opens.' });
  },
});

export const RunEvent = objectType({
  name: 'RunEvent',
  description: 'Something that happened in a run. While it is running, there is at least one a second.',
  sourceType: source('src/store/runs/events', 'RunEvent'),
  definition(t) {
    t.nonNull.id('runId', { description: "The run's id." });
    t.nonNull.int('sequence', { description: '1, 2, 3, and so on, without holes.' });
    t.nonNull.field('kind', { type: 'RunEventKind', description: 'Why it was sent.' });
    t.nonNull.field('status', { type: 'RunStatus', description: "The run's status at the time." });
    t.nonNull.field('progress', { type: 'Progress', description: 'How far the search had come.' });
    t.field('incumbent', { type: 'Incumbent', description: 'The new plan, where the kind is INCUMBENT.' });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When it was stored.' });
  },
});

export const runEvents = subscriptionField('runEvents', {
  type: nonNull('RunEvent'),
  description: 'The events of a run, stored and live, each once and in order. It completes after the last.',
  args: {
    runId: nonNull(idArg({ description: "The run's id." })),
    after: intArg({
      description: 'The last sequence that the client has seen. By default, all events are sent.',
    }),
  },
  async subscribe(_, { runId, after }, context) {
    if (!(await loadRun(context, runId))) throw notFound('run', runId, ['runId']);
    const { db } = context;
    const scope = sharedScopes.get(db) ?? { db };
    sharedScopes.set(db, scope);
    return followRun(context, runId, after ?? 0, (cursor) => loadEvents(scope, cursor));
  },
  resolve: (event: StoredEvent) => event,
});
