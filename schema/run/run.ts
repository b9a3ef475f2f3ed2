import { objectType } from 'nexus';
import { connectionType } from '../core/connection.js';
import { payloadType } from '../core/mutation.js';
import { source } from '../core/source.js';
import { loadScenarioView } from '../scenario/loaders.js';
import { loadPlan, loadRun } from './loaders.js';

export const Run = objectType({
  name: 'Run',
  description: 'One search for the best plan of one revision of a scenario.',
  sourceType: source('src/store/runs/run', 'Run'),
  definition(t) {
    t.nonNull.id('id', { description: "The run's id." });
    t.field('scenario', {
      type: 'Scenario',
      description: "Its scenario, at the latest revision. For a study's run, the study's base.",
      resolve: ({ scenarioId }, _, context) => loadScenarioView(context, { scenarioId }),
    });
    t.nonNull.int('revision', {
      description:
        'The revision that it solves. Its plan shows DCs, retailers and products as they were solved.',
    });
    t.nonNull.field('options', { type: 'SolveOptions', description: 'How it was asked to solve.' });
    t.id('warmStartRunId', { description: 'The run whose plan it starts from.' });
    t.nonNull.field('status', { type: 'RunStatus', description: 'Where it is in its life.' });
    t.field('outcome', {
      type: 'Outcome',
      description: 'What is known of the problem; null until the run ends.',
    });
    t.field('stoppedBy', {
      type: 'StopReason',
      description: 'What ended the search early, if anything did.',
    });
    t.string('failure', { description: 'The cause, where the status is FAILED.' });
    t.nonNull.field('progress', { type: 'Progress', description: 'The figures of its latest event.' });
    t.nonNull.int('lastSequence', {
      description: 'The number of that event. Give it as `after` to follow the run from here.',
    });
    t.field('plan', {
      type: 'Plan',
      description: 'The best plan so far.',
      async resolve(run, _, context) {
        const plan = run.costs && (await loadPlan(context, run.id));
        return plan && { ...plan, solved: run };
      },
    });
    t.field('costs', {
      type: 'Costs',
      description: "The best plan's costs. In a list, quicker than `plan`.",
    });
    t.nonNull.list.nonNull.string('openDcs', { description: "The codes of the best plan's open DCs." });
    t.nonNull.list.nonNull.field('reasons', {
      type: 'Reason',
      description: 'Why there is no plan, where the outcome is INFEASIBLE.',
    });
    t.field('statistics', {
      type: 'Statistics',
      description: 'What the search has done, as of its last event.',
    });
    t.nonNull.int('attempts', {
      description: 'How many times a worker has taken it up: more than one after a takeover.',
      resolve: ({ attempt }) => attempt,
    });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When it was enqueued.' });
    t.field('startedAt', { type: 'DateTime', description: 'When a worker first took it up.' });
    t.field('endedAt', { type: 'DateTime', description: 'When it ended.' });
  },
});

export const runConnection = connectionType('Run');

export const RunPayload = payloadType(
  'RunPayload',
  'The result of starting or cancelling a run.',
  (t) =>
    t.field('run', {
      type: 'Run',
      description: 'The run as it is now. Null where there are errors.',
      resolve: ({ runId }, _, context) => (runId ? loadRun(context, runId) : null),
    }),
  '{ runId: string }',
);
