import { arg, extendType, idArg, inputObjectType, nonNull, objectType, queryField } from 'nexus';
import {
  MOST_SUGGESTIONS,
  type Suggestion as Result,
  type SuggestOptions,
} from '../../src/analysis/suggestion/types.js';
import { type Analysis, readAnalyses, startAnalysisOfScenario } from '../../src/store/runs/analyses.js';
import { requireScenario, type ScenarioView } from '../../src/store/scenarios/find.js';
import { storedScenario } from '../../src/store/scenarios/read.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { batched } from '../core/batched.js';
import { idempotencyKeyField, mutation, payloadType } from '../core/mutation.js';
import { source } from '../core/source.js';
import { loadScenarioView } from '../scenario/loaders.js';
import { cancelMutation, jobFields, loadAnalysis } from './job.js';

const loadSuggestions = batched((db, ids: string[]) => readAnalyses(db, 'SUGGESTION', ids, 'scenarioId'));
const resultOf = ({ result }: Analysis): Result | null => result as Result | null;
const optionsOf = ({ options }: Analysis): SuggestOptions => options as unknown as SuggestOptions;

export const SuggestedTown = objectType({
  name: 'SuggestedTown',
  description: 'Where a suggested DC is.',
  definition(t) {
    t.nonNull.string('code', { description: "The new DC's code." });
    t.nonNull.string('name', { description: "The town's name, which is the DC's too." });
    t.nonNull.string('country', { description: 'As in ISO 3166-1.' });
    t.nonNull.float('latitude', { description: 'In degrees.' });
    t.nonNull.float('longitude', { description: 'In degrees.' });
    t.nonNull.int('population', { description: 'How many people live there.' });
  },
});

export const Suggestion = objectType({
  name: 'Suggestion',
  description:
    'A job that suggests new candidate DCs for a scenario. Its results are null until the status is COMPLETED.',
  sourceType: source('src/store/runs/analyses', 'Analysis'),
  definition(t) {
    jobFields(t);
    t.nonNull.field('scenario', {
      type: 'Scenario',
      description: 'Its scenario, at the latest revision.',
      resolve: ({ scenarioId }, _, context) =>
        loadScenarioView(context, { scenarioId }) as Promise<ScenarioView>,
    });
    t.nonNull.int('revision', { description: 'The revision that it is for.' });
    t.nonNull.int('count', {
      description: 'How many DCs were asked for.',
      resolve: (job) => optionsOf(job).count,
    });
    t.string('like', {
      description: 'The code of the DC that they copy, if there is one.',
      resolve: (job) => resultOf(job)?.like ?? optionsOf(job).like ?? null,
    });
    t.list.nonNull.field('towns', {
      type: 'SuggestedTown',
      description: 'The most promising first.',
      resolve: (job) => resultOf(job)?.towns ?? null,
    });
    t.field('overlay', {
      type: 'JSON',
      description: 'Their rows, to lay over the scenario: send it as the body of PATCH /files/scenarios/ID.',
      resolve: (job) => resultOf(job)?.overlay ?? null,
    });
    t.list.nonNull.string('warnings', {
      description: 'What to check before solving with them.',
      resolve: (job) => resultOf(job)?.warnings ?? null,
    });
  },
});

export const suggestion = queryField('suggestion', {
  type: 'Suggestion',
  description: 'One suggestion. Null where there is none with this id.',
  args: { id: nonNull(idArg({ description: "The job's id." })) },
  resolve: (_, { id }, context) => loadAnalysis(context, 'SUGGESTION', id),
});

export const suggestionsOfScenario = extendType({
  type: 'Scenario',
  definition(t) {
    t.nonNull.list.nonNull.field('suggestions', {
      type: 'Suggestion',
      description: 'For any of its revisions, latest first.',
      resolve: ({ id }, _, context) => loadSuggestions(context, id),
    });
  },
});

export const SuggestionPayload = payloadType(
  'SuggestionPayload',
  'The result of starting or cancelling a suggestion.',
  (t) =>
    t.field('suggestion', {
      type: 'Suggestion',
      description: 'The job as it is now. Null where there are errors.',
      resolve: ({ analysisId }, _, context) => loadAnalysis(context, 'SUGGESTION', analysisId),
    }),
  '{ analysisId: string }',
);

export const StartSuggestionInput = inputObjectType({
  name: 'StartSuggestionInput',
  description: 'How many DCs to suggest, and of what kind.',
  definition(t) {
    t.nonNull.id('scenarioId', { description: "The scenario's id." });
    t.int('revision', { description: 'By default, the latest.' });
    t.nonNull.int('count', { description: `From 1 to ${MOST_SUGGESTIONS}.` });
    t.string('like', {
      description:
        'The code of the DC whose costs, sizes, zones and supply terms they copy. By default, a typical one.',
    });
    t.float('fixedCost', {
      description: "Replaces that DC's fixed cost. A scenario that has no DC needs it.",
    });
    idempotencyKeyField(t);
  },
});

export const startSuggestion = mutation('startSuggestion', {
  description:
    'Enqueues a search for new candidate DCs at real towns. It changes no scenario. Follow it with analysisEvents.',
  payload: 'SuggestionPayload',
  args: { input: nonNull(arg({ type: 'StartSuggestionInput', description: 'The scenario, and how many.' })) },
  startsJobs: true,
  async perform(
    { input: { scenarioId, revision: asked, count, like, fixedCost } },
    { tx, context: { keyId } },
  ) {
    const { revision } = await requireScenario(tx, scenarioId, { revision: asked, path: ['scenarioId'] });
    const scenario = await storedScenario(tx, scenarioId, revision);
    const options = await inThread(tasks.checkSuggestion(scenario, { count, like, fixedCost }));
    const job = await startAnalysisOfScenario(
      tx,
      { scenarioId, revision },
      { kind: 'SUGGESTION', options, keyId },
    );
    return { analysisId: job.id };
  },
});

export const cancelSuggestion = cancelMutation('Suggestion', 'SUGGESTION');
