/** The kinds of analysis. Each is cheap to start again, so none stores its progress. */
import type { SimulationOptions } from '../../src/analysis/simulation/options.js';
import type { Plan } from '../../src/model/plan.js';
import type { Scenario } from '../../src/scenario/types.js';
import type { SolveOptions } from '../../src/solver/types.js';
import type { Analysis, AnalysisEnding, AnalysisKind } from '../../src/store/runs/analyses.js';
import { requireRun } from '../../src/store/runs/run.js';
import { requirePlan, solvedScenario } from '../../src/store/runs/solved.js';
import { type Call, tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { retryWhileUnreachable } from '../retry.js';
import type { JobScope } from './scope.js';

interface Inputs {
  scenario: Call<Scenario>;
  plan: Call<Plan>;
  /** The run's, within the installation's time limit. */
  solveOptions: SolveOptions;
  /** The analysis's own. */
  options: unknown;
}

/** What each yields is stored as the analysis's result. */
const KINDS: Record<AnalysisKind, (inputs: Inputs) => Call<object>> = {
  SIMULATION: ({ scenario, plan, options }) => tasks.simulate(scenario, plan, options as SimulationOptions),
  LOCATION_ONLY: ({ scenario, solveOptions }) => tasks.locationOnlyPlan(scenario, solveOptions),
};

export async function analyse(analysis: Analysis, scope: JobScope): Promise<AnalysisEnding> {
  const inputs = await retryWhileUnreachable(scope.shutdown, () => readInputs(analysis, scope));
  const call = KINDS[analysis.kind as AnalysisKind](inputs);
  return { status: 'COMPLETED', result: await inThread(call, { signal: scope.watchdog.stop }) };
}

async function readInputs({ runId, options }: Analysis, { db, config }: JobScope): Promise<Inputs> {
  const run = await requireRun(db, runId);
  const timeLimitSeconds = Math.min(run.options.timeLimitSeconds ?? Infinity, config.maxRunSeconds);
  return {
    scenario: await solvedScenario(db, run),
    plan: await requirePlan(db, runId, []),
    solveOptions: { ...run.options, timeLimitSeconds },
    options,
  };
}
