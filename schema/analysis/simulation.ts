import { arg, extendType, idArg, inputObjectType, nonNull, objectType, queryField } from 'nexus';
import type { Simulation as SimulationResult } from '../../src/analysis/simulate.js';
import { REPLICATIONS } from '../../src/analysis/simulation/estimate.js';
import {
  checkSimulationOptions,
  DEFAULT_DAYS,
  DEFAULT_SEED,
  MOST_DAYS,
} from '../../src/analysis/simulation/options.js';
import { readAnalyses, startAnalysis } from '../../src/store/runs/analyses.js';
import { batched } from '../core/batched.js';
import { idempotencyKeyField, mutation, payloadType } from '../core/mutation.js';
import { source } from '../core/source.js';
import { cancelMutation, loadAnalysis, runJobFields } from './job.js';
import { NOT_IN_OLD_RESULTS } from './simulated.js';

const loadSimulations = batched((db, runIds: string[]) => readAnalyses(db, 'SIMULATION', runIds));

export const Simulation = objectType({
  name: 'Simulation',
  description: "A job that plays a run's plan against random demand and lead times.",
  sourceType: source('src/store/runs/analyses', 'Analysis'),
  definition(t) {
    runJobFields(t);
    const option = (options: unknown): ReturnType<typeof checkSimulationOptions> => options as never;
    t.nonNull.int('seed', {
      description: 'The same seed gives the same result.',
      resolve: ({ options }) => option(options).seed,
    });
    t.nonNull.int('days', {
      description: `The length of each of its ${REPLICATIONS} replications.`,
      resolve: ({ options }) => option(options).days,
    });
    t.field('verdict', {
      type: 'SimulationVerdict',
      description: `Whether the plan holds, once the status is COMPLETED. ${NOT_IN_OLD_RESULTS}`,
      resolve: ({ result }) => (result as SimulationResult | null)?.verdict ?? null,
    });
    t.field('costs', {
      type: 'SimulatedCosts',
      description: `What the plan costs as played, once the status is COMPLETED. ${NOT_IN_OLD_RESULTS}`,
      resolve: ({ result }) => (result as SimulationResult | null)?.costs ?? null,
    });
    t.list.nonNull.field('dcs', {
      type: 'SimulatedDc',
      description: 'The result for each open DC. Null until the status is COMPLETED.',
      resolve: ({ result }) => (result as SimulationResult | null)?.dcs ?? null,
    });
  },
});

export const simulation = queryField('simulation', {
  type: 'Simulation',
  description: 'One simulation. Null where there is no such simulation.',
  args: { id: nonNull(idArg({ description: "The simulation's id." })) },
  resolve: (_, { id }, context) => loadAnalysis(context, 'SIMULATION', id),
});

export const simulationsOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.nonNull.list.nonNull.field('simulations', {
      type: 'Simulation',
      description: 'The simulations of its plan, latest first.',
      resolve: ({ id }, _, context) => loadSimulations(context, id),
    });
  },
});

export const SimulationPayload = payloadType(
  'SimulationPayload',
  'The result of starting or cancelling a simulation.',
  (t) =>
    t.field('simulation', {
      type: 'Simulation',
      description: 'The simulation as it is now. Null where there are errors.',
      resolve: ({ analysisId }, _, context) => loadAnalysis(context, 'SIMULATION', analysisId),
    }),
  '{ analysisId: string }',
);

export const StartSimulationInput = inputObjectType({
  name: 'StartSimulationInput',
  description: 'What to simulate.',
  definition(t) {
    t.nonNull.id('runId', { description: 'The id of a run that has ended with a plan.' });
    t.int('seed', { description: `0 or more. Default ${DEFAULT_SEED}.` });
    t.int('days', {
      description: `The length of each replication, up to ${MOST_DAYS}. Default ${DEFAULT_DAYS}.`,
    });
    idempotencyKeyField(t);
  },
});

export const startSimulation = mutation('startSimulation', {
  description: "Enqueues a simulation of a run's plan. Ask for it again until its status is COMPLETED.",
  payload: 'SimulationPayload',
  args: { input: nonNull(arg({ type: 'StartSimulationInput', description: 'What to simulate.' })) },
  startsJobs: true,
  async perform({ input }, { tx, context: { keyId } }) {
    const options = checkSimulationOptions(input);
    return {
      analysisId: (await startAnalysis(tx, { runId: input.runId, kind: 'SIMULATION', options, keyId })).id,
    };
  },
});

export const cancelSimulation = cancelMutation('Simulation', 'SIMULATION');
