/** Every kind of analysis. One that is listed here is queued, leased, cancelled and recovered as any job is. */
import type { SimulationOptions } from '../../analysis/simulation/options.js';
import type { Plan } from '../../model/plan.js';
import type { Scenario } from '../../scenario/types.js';
import type { SolveOptions } from '../../solver/types.js';
import { type Call, tasks } from '../../threads/call.js';

export interface AnalysisInputs {
  scenario: Call<Scenario>;
  plan: Call<Plan>;
  /** The run's, within the installation's time limit. */
  solveOptions: SolveOptions;
  /** The analysis's own, as they were stored. */
  options: unknown;
}

interface Kind {
  /** What an error calls it. */
  noun: string;
  /** What this yields is stored as the result. It starts again from nothing if its worker is lost. */
  work(inputs: AnalysisInputs): Call<object>;
}

export const ANALYSIS_KINDS = {
  SIMULATION: {
    noun: 'simulation',
    work: ({ scenario, plan, options }) => tasks.simulate(scenario, plan, options as SimulationOptions),
  },
  LOCATION_ONLY: {
    noun: 'location-only plan',
    work: ({ scenario, solveOptions }) => tasks.locationOnlyPlan(scenario, solveOptions),
  },
} satisfies Record<string, Kind>;

export type AnalysisKind = keyof typeof ANALYSIS_KINDS;
