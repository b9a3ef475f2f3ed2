import { extendType, idArg, nonNull, objectType, queryField } from 'nexus';
import type { StressResult } from '../../src/analysis/decisions/stress.js';
import { type Analysis, readAnalyses } from '../../src/store/runs/analyses.js';
import { requirePlan, solvedScenario } from '../../src/store/runs/solved.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { batched } from '../core/batched.js';
import { source } from '../core/source.js';
import { loadAnalysis, runJobFields } from './job.js';

const loadTests = batched((db, runIds: string[]) => readAnalyses(db, 'STRESS_TEST', runIds));

const stored =
  <Field extends keyof StressResult>(field: Field) =>
  ({ result }: Analysis): StressResult[Field] | null =>
    (result as StressResult | null)?.[field] ?? null;

export const TestedFuture = objectType({
  name: 'TestedFuture',
  description: 'One future of a stress test.',
  definition(t) {
    t.nonNull.string('name', { description: 'As it was given. The first is "base".' });
    t.float('best', {
      description: 'What the best network for this future costs. Null where it has no plan.',
    });
    t.float('bound', { description: 'No network costs less in it.' });
    t.string('reason', { description: 'Why it has no plan.' });
  },
});

export const TestedNetwork = objectType({
  name: 'TestedNetwork',
  description:
    'One set of open DCs in every future. Its lists of figures and reasons are in the order of the futures.',
  definition(t) {
    t.nonNull.list.nonNull.string('openDcs', { description: 'The codes of its DCs.' });
    t.nonNull.list.float('totals', {
      description:
        'What it costs with its best assignments and stock. Null where it cannot serve that future.',
    });
    t.nonNull.list.float('regrets', { description: "Each total less that future's best." });
    t.float('worstRegret', { description: 'The largest regret. Null where any total is.' });
    t.nonNull.list.string('reasons', { description: 'Why a total is null.' });
    t.nonNull.list.nonNull.string('bestIn', {
      description: 'The names of the futures in which it has no regret.',
    });
    t.nonNull.boolean('isToday', { description: 'Whether its DCs are the existing ones.' });
  },
});

export const StressTest = objectType({
  name: 'StressTest',
  description:
    "A job that fixes networks' DCs, and costs them in other futures than a run's. Its results are null until the status is COMPLETED.",
  sourceType: source('src/store/runs/analyses', 'Analysis'),
  definition(t) {
    runJobFields(t);
    t.list.nonNull.field('futures', {
      type: 'TestedFuture',
      description: 'The base, and then the futures in their order.',
      resolve: stored('futures'),
    });
    t.list.nonNull.field('networks', {
      type: 'TestedNetwork',
      description:
        "The optimum of each future, today's network and any alternatives. By worst regret, null last.",
      resolve: stored('networks'),
    });
    t.string('summary', {
      description: 'Which network is safest, and what that safety costs in the base.',
      resolve: stored('summary'),
    });
    t.boolean('proved', {
      description: 'Whether every figure is the least within the gap, and every null is proved.',
      resolve: stored('proved'),
    });
    t.field('stoppedBy', {
      type: 'StopReason',
      description: 'What cut a search short, where it is not proved.',
      resolve: stored('stoppedBy'),
    });
    t.string('currency', { description: "The scenario's label for money.", resolve: stored('currency') });
  },
});

export const ReadyFuture = objectType({
  name: 'ReadyFuture',
  description: 'A future that is on offer for startStressTest.',
  definition(t) {
    t.nonNull.string('name', { description: 'Such as "Demand up 20%".' });
    t.nonNull.string('description', { description: 'What happens in it.' });
    t.nonNull.list.nonNull.field('changes', { type: 'Change', description: 'The changes that make it.' });
  },
});

export const stressTest = queryField('stressTest', {
  type: 'StressTest',
  description: 'One stress test. Null where there is none with this id.',
  args: { id: nonNull(idArg({ description: "The job's id." })) },
  resolve: (_, { id }, context) => loadAnalysis(context, 'STRESS_TEST', id),
});

export const stressTestsOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.nonNull.list.nonNull.field('stressTests', {
      type: 'StressTest',
      description: 'Its stress tests, latest first.',
      resolve: ({ id }, _, context) => loadTests(context, id),
    });
    t.nonNull.list.nonNull.field('readyFutures', {
      type: 'ReadyFuture',
      description:
        "Demand up and down, dearer freight, slower supply, stronger correlation, and the loss of each of its plan's DCs, as far as they apply.",
      async resolve(run, _, { db }) {
        const plan = run.costs ? await requirePlan(db, run.id, []) : null;
        const futures = await inThread(tasks.readyFutures(await solvedScenario(db, run), plan));
        return futures.map((future) => ({ ...future, changes: [...future.changes] }));
      },
    });
  },
});
