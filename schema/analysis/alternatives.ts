import { arg, extendType, idArg, inputObjectType, nonNull, objectType, queryField } from 'nexus';
import type { Alternatives as Result } from '../../src/analysis/decisions/alternatives.js';
import { checkFields } from '../../src/scenario/checks/options.js';
import { MOST_ALTERNATIVES, OPTION_KINDS } from '../../src/solve-options.js';
import { type Analysis, readAnalyses, startAnalysis } from '../../src/store/runs/analyses.js';
import type { StoredAlternatives } from '../../src/store/runs/analysis-kinds.js';
import { requireRun, type Run } from '../../src/store/runs/run.js';
import { batched } from '../core/batched.js';
import { idempotencyKeyField, mutation, payloadType } from '../core/mutation.js';
import { source } from '../core/source.js';
import { loadRun } from '../run/loaders.js';
import { cancelMutation, loadAnalysis, runJobFields } from './job.js';
import { defaultTimeLimit, timeLimitField } from './time-limit.js';

const DEFAULT_COUNT = 5;

const loadSearches = batched((db, runIds: string[]) => readAnalyses(db, 'ALTERNATIVES', runIds));
const resultOf = ({ result }: Analysis): Result | null => result as Result | null;

export const Alternative = objectType({
  name: 'Alternative',
  description: "Another set of open DCs than the run's, with its best plan.",
  definition(t) {
    t.nonNull.list.nonNull.string('openDcs', { description: 'The codes of its DCs.' });
    t.nonNull.float('total', { description: 'What its best plan costs.' });
    t.nonNull.float('bound', { description: 'No plan with these DCs costs less.' });
    t.nonNull.float('extraCost', {
      description: "Over the run's plan. It can be negative, but by no more than the run's gap.",
    });
    t.nonNull.list.nonNull.string('openedDcs', {
      description: "The DCs that it has and the run's plan has not.",
    });
    t.nonNull.list.nonNull.string('closedDcs', {
      description: "The DCs of the run's plan that it does without.",
    });
    t.nonNull.field('plan', { type: 'Plan', description: 'Its best plan.' });
  },
});

export const WithoutDc = objectType({
  name: 'WithoutDc',
  description: "The best network without one of the plan's DCs. Its figures are null where none was found.",
  definition(t) {
    t.nonNull.string('dc', { description: 'The code of the DC.' });
    t.list.nonNull.string('openDcs', { description: "The codes of that network's DCs." });
    t.float('total', { description: 'What it costs.' });
    t.float('bound', { description: 'No network without the DC costs less.' });
    t.float('extraCost', {
      description: "Over the run's plan, and so the most by which the DC's landlord could raise the rent.",
    });
    t.string('reason', { description: 'Why there is none.' });
  },
});

export const Alternatives = objectType({
  name: 'Alternatives',
  description:
    "A job that finds the next best networks beside a run's plan. Its results are null until the status is COMPLETED.",
  sourceType: source('src/store/runs/analyses', 'Analysis'),
  definition(t) {
    runJobFields(t);
    t.nonNull.int('count', {
      description: 'How many were asked for.',
      resolve: ({ options }) => (options as unknown as StoredAlternatives).count,
    });
    t.list.nonNull.field('networks', {
      type: 'Alternative',
      description:
        'The cheapest other sets of open DCs, cheapest first. A set whose best plan leaves a DC idle is passed over, unless that DC is OPEN.',
      async resolve(job, _, context) {
        const solved = (await loadRun(context, job.runId!)) as Run;
        return (
          resultOf(job)?.alternatives.map((each) => ({ ...each, plan: { ...each.plan, solved } })) ?? null
        );
      },
    });
    t.list.nonNull.field('withoutEachDc', {
      type: 'WithoutDc',
      description: "One for each open DC of the run's plan.",
      resolve: (job) => resultOf(job)?.withoutEachDc ?? null,
    });
    t.boolean('proved', {
      description: 'Whether no set is missing from the list, and every total is the least, within the gap.',
      resolve: (job) => resultOf(job)?.alternativesProved ?? null,
    });
    t.field('stoppedBy', {
      type: 'StopReason',
      description: 'What cut a search short, where it is not proved.',
      resolve: (job) => resultOf(job)?.alternativesStoppedBy ?? null,
    });
  },
});

export const alternatives = queryField('alternatives', {
  type: 'Alternatives',
  description: 'One search for alternatives. Null where there is none with this id.',
  args: { id: nonNull(idArg({ description: "The job's id." })) },
  resolve: (_, { id }, context) => loadAnalysis(context, 'ALTERNATIVES', id),
});

export const alternativesOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.field('alternatives', {
      type: 'Alternatives',
      description: 'The latest search that startAlternatives has made for it, if any.',
      resolve: async ({ id }, _, context) => (await loadSearches(context, id))[0] ?? null,
    });
  },
});

export const AlternativesPayload = payloadType(
  'AlternativesPayload',
  'The result of starting or cancelling a search for alternatives.',
  (t) =>
    t.field('alternatives', {
      type: 'Alternatives',
      description: 'The job as it is now. Null where there are errors.',
      resolve: ({ analysisId }, _, context) => loadAnalysis(context, 'ALTERNATIVES', analysisId),
    }),
  '{ analysisId: string }',
);

export const StartAlternativesInput = inputObjectType({
  name: 'StartAlternativesInput',
  description: 'The plan to find alternatives to.',
  definition(t) {
    t.nonNull.id('runId', { description: 'The id of a run that has ended with a plan.' });
    t.int('count', { description: `How many, from 1 to ${MOST_ALTERNATIVES}. Default ${DEFAULT_COUNT}.` });
    timeLimitField(t);
    idempotencyKeyField(t);
  },
});

export const startAlternatives = mutation('startAlternatives', {
  description:
    "Enqueues a search for the next best networks, and for the best without each of the plan's DCs. Follow it with analysisEvents.",
  payload: 'AlternativesPayload',
  args: { input: nonNull(arg({ type: 'StartAlternativesInput', description: 'The run, and how many.' })) },
  startsJobs: true,
  async perform({ input: { runId, count, timeLimitSeconds } }, { tx, context: { keyId } }) {
    const given = checkFields(
      { count, timeLimitSeconds },
      {
        count: { type: 'integer', range: { min: 1, max: MOST_ALTERNATIVES } },
        timeLimitSeconds: OPTION_KINDS.timeLimitSeconds,
      },
    );
    const run = await requireRun(tx, runId, ['runId']);
    const options: StoredAlternatives = {
      count: DEFAULT_COUNT,
      timeLimitSeconds: defaultTimeLimit(run),
      ...given,
    };
    return { analysisId: (await startAnalysis(tx, { runId, kind: 'ALTERNATIVES', options, keyId })).id };
  },
});

export const cancelAlternatives = cancelMutation('Alternatives', 'ALTERNATIVES');
