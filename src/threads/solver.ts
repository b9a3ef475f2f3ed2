/** Only a call's own arguments can be calls, so these put what has been read in the thread into its place. */
import type { ChangedFuture, Future } from '../analysis/decisions/futures.js';
import { stress, type StressOptions, type StressResult } from '../analysis/decisions/stress.js';
import type { Network } from '../model/plan.js';
import type { Scenario } from '../scenario/types.js';
import type { DecisionOptions } from '../solve-options.js';
import { type ScenarioHooks, type SolveResult, solveScenario } from '../solve.js';

export function solve(
  scenario: Scenario,
  options: DecisionOptions,
  warmStart: Network | undefined,
  hooks: ScenarioHooks,
): Promise<SolveResult> {
  return solveScenario(scenario, { ...options, warmStart }, hooks);
}

/** A future without changes has its scenario at the same place in `scenarios`. */
export function stressRun(
  base: Scenario,
  warmStart: Network,
  futures: (ChangedFuture | Pick<Future, 'name'>)[],
  options: StressOptions,
  hooks: ScenarioHooks,
  ...scenarios: (Scenario | null)[]
): Promise<StressResult> {
  const given = futures.map((future, at) =>
    'changes' in future ? future : { ...future, scenario: scenarios[at]! },
  );
  return stress(base, given, { ...options, warmStart }, hooks);
}
