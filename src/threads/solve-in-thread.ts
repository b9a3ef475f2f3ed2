import type { Network } from '../model/plan.js';
import type { Scenario } from '../scenario/types.js';
import type { DecisionOptions } from '../solve-options.js';
import type { SolveResult } from '../solve.js';
import { type Deferred, tasks } from './call.js';
import { inThread } from './pool.js';
import { type Watch, watchInThread } from './watch.js';

export function solveInThread(
  scenario: Deferred<Scenario>,
  options: DecisionOptions,
  { warmStart = options.warmStart, ...watch }: Watch & { warmStart?: Deferred<Network> } = {},
): Promise<SolveResult> {
  return watchInThread((hooks) => tasks.solve(scenario, options, warmStart, hooks), watch);
}

/** Starts a thread and loads the solver in it, so that the first solve need not wait for that. */
export function preloadSolver(): Promise<void> {
  return inThread(tasks.loadSolver());
}
