import { arg, inputObjectType, nonNull } from 'nexus';
import { checkFutureCount, MOST_FUTURES } from '../../src/analysis/decisions/futures.js';
import type { Change } from '../../src/scenario/changes/apply.js';
import { checkFields } from '../../src/scenario/checks/options.js';
import { InputError, invalid, within } from '../../src/scenario/messages/problems.js';
import { sizeLimits } from '../../src/service/config.js';
import { MOST_ALTERNATIVES, OPTION_KINDS } from '../../src/solve-options.js';
import type { Db } from '../../src/store/db/database.js';
import { startAnalysis } from '../../src/store/runs/analyses.js';
import type { StoredStress } from '../../src/store/runs/analysis-kinds.js';
import { requireRun } from '../../src/store/runs/run.js';
import { solvedScenario } from '../../src/store/runs/solved.js';
import { requireScenario } from '../../src/store/scenarios/find.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { idempotencyKeyField, mutation, payloadType } from '../core/mutation.js';
import { cancelMutation, loadAnalysis } from './job.js';
import { defaultTimeLimit, timeLimitField } from './time-limit.js';

interface GivenFuture {
  name?: string | null;
  changes?: unknown[] | null;
  scenarioId?: string | null;
  revision?: number | null;
}

export const FutureInput = inputObjectType({
  name: 'FutureInput',
  description: "A list of changes to the run's scenario, or else a branch of it.",
  definition(t) {
    t.string('name', { description: "Its own among the futures. A branch's name is the default." });
    t.list.nonNull.field('changes', { type: 'ChangeInput', description: 'Applied in order.' });
    t.id('scenarioId', { description: 'A scenario with the same codes for its DCs, such as a branch.' });
    t.int('revision', { description: "That scenario's revision. By default, the latest." });
  },
});

export const StartStressTestInput = inputObjectType({
  name: 'StartStressTestInput',
  description: 'What to test, and in which futures.',
  definition(t) {
    t.nonNull.id('runId', {
      description: 'The id of a run that has ended with a plan. Its scenario is the base.',
    });
    t.list.nonNull.field('futures', {
      type: 'FutureInput',
      description: `From 1 to ${MOST_FUTURES}. By default, the run's readyFutures.`,
    });
    t.int('alternatives', {
      description: `How many of the base's next best networks to test too, up to ${MOST_ALTERNATIVES}. Default 0.`,
    });
    timeLimitField(t);
    idempotencyKeyField(t);
  },
});

export const StressTestPayload = payloadType(
  'StressTestPayload',
  'The result of starting or cancelling a stress test.',
  (t) =>
    t.field('stressTest', {
      type: 'StressTest',
      description: 'The job as it is now. Null where there are errors.',
      resolve: ({ analysisId }, _, context) => loadAnalysis(context, 'STRESS_TEST', analysisId),
    }),
  '{ analysisId: string }',
);

export const startStressTest = mutation('startStressTest', {
  description: 'Enqueues a stress test. Follow it with analysisEvents.',
  payload: 'StressTestPayload',
  args: { input: nonNull(arg({ type: 'StartStressTestInput', description: 'The run and the futures.' })) },
  startsJobs: true,
  async perform({ input: { runId, futures: given, alternatives, timeLimitSeconds } }, { tx, context }) {
    const limits = checkFields(
      { alternatives, timeLimitSeconds },
      { alternatives: OPTION_KINDS.alternatives, timeLimitSeconds: OPTION_KINDS.timeLimitSeconds },
    );
    if (given?.length === 0)
      throw new InputError([
        invalid(['futures'], 'Give one future at least, or leave futures out for the ready ones.'),
      ]);
    checkFutureCount(given?.length ?? 0);
    const run = await requireRun(tx, runId, ['runId']);
    const futures: StoredStress['futures'] = [];
    for (const [at, future] of (given ?? []).entries()) futures.push(await pinned(tx, future, at));
    const changed = futures.map((future) => ({ changes: [], ...future }));
    await inThread(tasks.checkFutures(await solvedScenario(tx, run), changed, sizeLimits(context.config)));
    const options: StoredStress = {
      futures,
      ready: !given,
      alternatives: 0,
      timeLimitSeconds: defaultTimeLimit(run),
      ...limits,
    };
    return {
      analysisId: (await startAnalysis(tx, { runId, kind: 'STRESS_TEST', options, keyId: context.keyId })).id,
    };
  },
});

/** A branch is held at the revision that it has now. */
async function pinned(
  tx: Db,
  { name, changes, scenarioId, revision }: GivenFuture,
  at: number,
): Promise<StoredStress['futures'][number]> {
  try {
    if (scenarioId != null && !changes) {
      const branch = await requireScenario(tx, scenarioId, { revision, path: ['scenarioId'] });
      return { name: name ?? branch.name, scenarioId, revision: branch.revision };
    }
    if (!changes || scenarioId != null || revision != null)
      throw new InputError([
        invalid([], 'A future has either changes, or a scenarioId with or without a revision.'),
      ]);
    if (name == null)
      throw new InputError([invalid(['name'], 'A future that is a list of changes needs a name.')]);
    return { name, changes: changes as Change[] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(within(['futures', at], error.problems)) : error;
  }
}

export const cancelStressTest = cancelMutation('StressTest', 'STRESS_TEST');
