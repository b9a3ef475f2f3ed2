import { arg, inputObjectType, nonNull } from 'nexus';
import { InputError, invalid } from '../../src/scenario/messages/problems.js';
import { checkSolveOptions } from '../../src/solve-options.js';
import { checkMethod } from '../../src/solver/check-method.js';
import { hasEnded } from '../../src/store/jobs/job.js';
import { requireRun } from '../../src/store/runs/run.js';
import { startRun as start } from '../../src/store/runs/start.js';
import { requireScenario } from '../../src/store/scenarios/find.js';
import { readRows } from '../../src/store/scenarios/rows.js';
import { idempotencyKeyField, mutation } from '../core/mutation.js';

export const StartRunInput = inputObjectType({
  name: 'StartRunInput',
  description: 'What to solve, and how.',
  definition(t) {
    t.nonNull.id('scenarioId', { description: "The scenario's id." });
    t.int('revision', { description: 'The revision to solve. By default, the latest.' });
    t.field('options', { type: 'SolveOptionsInput', description: 'How to solve, and when to stop.' });
    t.id('warmStartRunId', {
      description:
        'A run, of any scenario, whose plan to start from. The plan is repaired where it no longer fits.',
    });
    idempotencyKeyField(t);
  },
});

export const startRun = mutation('startRun', {
  description: 'Pins a revision of a scenario and enqueues a run of it. Follow it with runEvents.',
  payload: 'RunPayload',
  args: { input: nonNull(arg({ type: 'StartRunInput', description: 'What to solve.' })) },
  startsJobs: true,
  async perform({ input }, { tx, context: { keyId } }) {
    const { scenarioId, warmStartRunId } = input;
    const options = checkSolveOptions(input.options);
    const { revision } = await requireScenario(tx, scenarioId, {
      revision: input.revision,
      path: ['scenarioId'],
    });
    const [[settings]] = await readRows(tx, 'settings', [{ scenarioId, revision }]);
    checkMethod(options, settings?.row ?? {});
    if (warmStartRunId != null) {
      const earlier = await requireRun(tx, warmStartRunId, ['warmStartRunId']);
      if (hasEnded(earlier.status) && !earlier.costs) {
        throw new InputError([invalid(['warmStartRunId'], 'That run ended without a plan to start from.')]);
      }
    }
    const run = await start(tx, { scenarioId, revision, options, warmStartRunId, keyId });
    return { runId: run.id };
  },
});
