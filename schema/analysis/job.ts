/** What all analyses have in common as queued jobs. */
import { type core, idArg, nonNull } from 'nexus';
import type { Step } from '../../src/solver/types.js';
import { type Analysis, type AnalysisKind, findAnalyses } from '../../src/store/runs/analyses.js';
import { cancelAnalysis } from '../../src/store/runs/cancel.js';
import type { Run } from '../../src/store/runs/run.js';
import { batched } from '../core/batched.js';
import type { Context } from '../core/context.js';
import { idempotencyKeyArg, mutation } from '../core/mutation.js';
import { loadRun } from '../run/loaders.js';

type JobType = 'Simulation' | 'LocationOnlyPlan' | 'Alternatives' | 'StressTest' | 'Suggestion';

const loadAnyAnalysis = batched(findAnalyses);

export async function loadAnalysis(
  context: Context,
  kind: AnalysisKind,
  id: string | undefined,
): Promise<Analysis | null> {
  const analysis = id === undefined ? null : await loadAnyAnalysis(context, id);
  return analysis?.kind === kind ? analysis : null;
}

export function jobFields<Name extends JobType>(block: core.ObjectDefinitionBlock<Name>): void {
  const t = block as unknown as core.ObjectDefinitionBlock<'Simulation'>;
  t.nonNull.id('id', { description: "The job's id." });
  t.nonNull.field('status', { type: 'RunStatus', description: 'Where it is in its life.' });
  t.field('progress', {
    type: 'AnalysisProgress',
    description: 'Its latest step. Null before the first, and for a job that has no steps.',
    resolve: ({ progress }) => progress as Step | null,
  });
  t.string('failure', { description: 'The cause, where the status is FAILED.' });
  t.nonNull.field('createdAt', { type: 'DateTime', description: 'When it was enqueued.' });
  t.field('endedAt', { type: 'DateTime', description: 'When it ended.' });
}

export function runJobFields<Name extends Exclude<JobType, 'Suggestion'>>(
  block: core.ObjectDefinitionBlock<Name>,
): void {
  jobFields(block);
  (block as unknown as core.ObjectDefinitionBlock<'Simulation'>).nonNull.field('run', {
    type: 'Run',
    description: 'The run that it is about.',
    resolve: ({ runId }, _, context) => loadRun(context, runId!) as Promise<Run>,
  });
}

export function cancelMutation(name: JobType, kind: AnalysisKind): core.NexusExtendTypeDef<'Mutation'> {
  return mutation(`cancel${name}`, {
    description: 'Stops the job, with no result. One that has ended stays as it is.',
    payload: `${name}Payload`,
    args: { id: nonNull(idArg({ description: "The job's id." })), ...idempotencyKeyArg },
    async perform({ id }, { tx }) {
      await cancelAnalysis(tx, kind, id);
      return { analysisId: id };
    },
  });
}
