import { arg, extendType, inputObjectType, nonNull, objectType } from 'nexus';
import type { LocationOnlyResult } from '../../src/analysis/location-only.js';
import { completePlan } from '../../src/model/released-plan.js';
import { type Analysis, readAnalyses, startAnalysis } from '../../src/store/runs/analyses.js';
import { compareWithRun } from '../comparison/comparison.js';
import { batched } from '../core/batched.js';
import { idempotencyKeyField, mutation, payloadType } from '../core/mutation.js';
import { source } from '../core/source.js';
import { loadRun } from '../run/loaders.js';
import { cancelMutation, loadAnalysis, runJobFields } from './job.js';

const loadPlans = batched((db, runIds: string[]) => readAnalyses(db, 'LOCATION_ONLY', runIds));

function resultOf({ result }: Analysis): Partial<LocationOnlyResult> {
  return (result ?? {}) as Partial<LocationOnlyResult>;
}

export const LocationOnlyPlan = objectType({
  name: 'LocationOnlyPlan',
  description:
    "A job that solves a run's scenario with no cost for ordering or holding stock, then costs that network in full.",
  sourceType: source('src/store/runs/analyses', 'Analysis'),
  definition(t) {
    runJobFields(t);
    t.field('outcome', {
      type: 'Outcome',
      description:
        "Of the location-only search, which has the run's options. Null until the status is COMPLETED.",
      resolve: (job) => resultOf(job).outcome ?? null,
    });
    t.field('plan', {
      type: 'Plan',
      description: 'The network that it chose, with all its costs.',
      async resolve(job, _, context) {
        const [plan, solved] = [resultOf(job).costed?.plan, await loadRun(context, job.runId!)];
        return plan && solved ? { ...completePlan(plan), solved } : null;
      },
    });
    t.nonNull.list.nonNull.field('violations', {
      type: 'Violation',
      description: 'The rules that it breaks: it may have filled a DC and left no room for orders.',
      resolve: (job) => resultOf(job).costed?.violations ?? [],
    });
    t.field('comparison', {
      type: 'Comparison',
      description:
        "From this plan to the run's. The fall in the total is what planning location and stock together is worth.",
      resolve(job, _, { db }) {
        const { costed } = resultOf(job);
        return costed ? compareWithRun(db, costed.plan, job.runId!, 'runId') : null;
      },
    });
  },
});

export const locationOnlyOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.field('locationOnly', {
      type: 'LocationOnlyPlan',
      description: 'The latest that startLocationOnlyPlan has made for it, if any.',
      resolve: async ({ id }, _, context) => (await loadPlans(context, id))[0] ?? null,
    });
  },
});

export const LocationOnlyPlanPayload = payloadType(
  'LocationOnlyPlanPayload',
  'The result of starting or cancelling a location-only plan.',
  (t) =>
    t.field('locationOnly', {
      type: 'LocationOnlyPlan',
      description: 'The job as it is now. Null where there are errors.',
      resolve: ({ analysisId }, _, context) => loadAnalysis(context, 'LOCATION_ONLY', analysisId),
    }),
  '{ analysisId: string }',
);

export const StartLocationOnlyPlanInput = inputObjectType({
  name: 'StartLocationOnlyPlanInput',
  description: 'The run to set a location-only plan against.',
  definition(t) {
    t.nonNull.id('runId', { description: 'The id of a run that has ended with a plan.' });
    idempotencyKeyField(t);
  },
});

export const startLocationOnlyPlan = mutation('startLocationOnlyPlan', {
  description:
    "Enqueues a search for the plan that a location-only model would choose. It appears as the run's `locationOnly`.",
  payload: 'LocationOnlyPlanPayload',
  args: { input: nonNull(arg({ type: 'StartLocationOnlyPlanInput', description: 'The run.' })) },
  startsJobs: true,
  async perform({ input: { runId } }, { tx, context: { keyId } }) {
    return { analysisId: (await startAnalysis(tx, { runId, kind: 'LOCATION_ONLY', options: {}, keyId })).id };
  },
});

export const cancelLocationOnlyPlan = cancelMutation('LocationOnlyPlan', 'LOCATION_ONLY');
