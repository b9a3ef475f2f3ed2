/** Every kind of analysis. One that is listed here is queued, leased, cancelled and recovered as any job is. */
import type { ChangedFuture } from '../../analysis/decisions/futures.js';
import type { SimulationOptions } from '../../analysis/simulation/options.js';
import type { SuggestOptions } from '../../analysis/suggestion/types.js';
import type { Plan } from '../../model/plan.js';
import type { Scenario } from '../../scenario/types.js';
import type { SolveOptions, StepHooks } from '../../solver/types.js';
import { type Call, tasks } from '../../threads/call.js';
import type { Db } from '../db/database.js';
import type { Analysis } from '../generated/client.js';
import type { RevisionRef } from '../scenarios/find.js';
import { storedScenario } from '../scenarios/read.js';
import { requireRun } from './run.js';
import { requirePlan, solvedScenario } from './solved.js';

export interface AnalysisInputs {
  db: Db;
  analysis: Analysis;
  /** For work that reports its steps. */
  hooks: Call<StepHooks>;
  /** The installation's time limit. */
  mostSeconds: number;
}

export interface StoredAlternatives {
  count: number;
  timeLimitSeconds?: number;
}

export interface StoredStress {
  futures: (ChangedFuture | (RevisionRef & { name: string }))[];
  ready: boolean;
  alternatives: number;
  timeLimitSeconds?: number;
}

interface Kind {
  /** What an error calls it. */
  noun: string;
  /** What the call yields is stored as the result. It starts again from nothing if its worker is lost. */
  work(inputs: AnalysisInputs): Promise<Call<object>>;
}

export const ANALYSIS_KINDS = {
  SIMULATION: {
    noun: 'simulation',
    async work(inputs) {
      const { scenario, plan } = await ofRun(inputs);
      return tasks.simulate(scenario, plan, inputs.analysis.options as SimulationOptions);
    },
  },
  LOCATION_ONLY: {
    noun: 'location-only plan',
    async work(inputs) {
      const { scenario, options } = await ofRun(inputs);
      return tasks.locationOnlyPlan(scenario, options);
    },
  },
  ALTERNATIVES: {
    noun: 'search for alternatives',
    async work(inputs) {
      const { count, timeLimitSeconds } = inputs.analysis.options as unknown as StoredAlternatives;
      const { scenario, plan, options } = await ofRun(inputs, timeLimitSeconds);
      return tasks.alternativesOfRun(scenario, plan, count, options, inputs.hooks);
    },
  },
  STRESS_TEST: {
    noun: 'stress test',
    async work(inputs) {
      const { futures, timeLimitSeconds, ...own } = inputs.analysis.options as unknown as StoredStress;
      const { scenario, plan, options } = await ofRun(inputs, timeLimitSeconds);
      const branches = await Promise.all(
        futures.map((each) =>
          'changes' in each ? null : storedScenario(inputs.db, each.scenarioId, each.revision),
        ),
      );
      return tasks.stressRun(scenario, plan, futures, { ...options, ...own }, inputs.hooks, ...branches);
    },
  },
  SUGGESTION: {
    noun: 'suggestion',
    async work({ db, analysis: { scenarioId, revision, options }, hooks }) {
      const scenario = await storedScenario(db, scenarioId, revision);
      return tasks.suggestDcs(scenario, options as unknown as SuggestOptions, hooks);
    },
  },
} satisfies Record<string, Kind>;

export type AnalysisKind = keyof typeof ANALYSIS_KINDS;

/** What the analysis's run solved and found, and its options. */
async function ofRun(
  { db, analysis, mostSeconds }: AnalysisInputs,
  seconds?: number,
): Promise<{ scenario: Call<Scenario>; plan: Call<Plan>; options: SolveOptions }> {
  const run = await requireRun(db, analysis.runId!);
  const timeLimitSeconds = Math.min(seconds ?? run.options.timeLimitSeconds ?? Infinity, mostSeconds);
  return {
    scenario: await solvedScenario(db, run),
    plan: await requirePlan(db, run.id, []),
    options: { ...run.options, timeLimitSeconds },
  };
}
