/** The solver's main entry: from a model to its best plan and a true bound. docs/solver.md gives the outline. */
import { currentNetwork } from '../model/current-network.js';
import type { Model } from '../model/model.js';
import { branchAndBound, type HeadStart } from './branch-and-bound.js';
import { costless } from './problem/costless.js';
import { pointOfNetwork } from './problem/solution.js';
import { AnyPlanGoal, BestPlanGoal, gapOf } from './run/goal.js';
import { Monitor, SearchStopped } from './run/monitor.js';
import { setUp, type SearchState } from './run/search-state.js';
import type { SearchResult, SolveHooks, SolveOptions, StopReason } from './types.js';

/** Blocks its thread while it works. */
export async function search(
  model: Model,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<SearchResult> {
  const monitor = new Monitor(options, hooks);
  return resultOf(monitor, options, async () => {
    const state = setUp(model, options, monitor, 1);
    if (!state) return;
    const { finder } = state.heuristics;
    for (const network of [currentNetwork(model), options.warmStart]) {
      if (network) finder.start(pointOfNetwork(state.problem, network));
    }
    finder.construct();
    await searchTrees(state);
  });
}

/** Where there is nothing to beat yet, a first tree finds any plan, or proves that there is none. */
export async function searchTrees(state: SearchState, headStart?: HeadStart): Promise<void> {
  const { problem, incumbent, monitor, options } = state;
  if (incumbent.cost === Infinity) await branchAndBound(state, costless(problem), new AnyPlanGoal(incumbent));
  if (incumbent.cost < Infinity)
    await branchAndBound(state, problem, new BestPlanGoal(incumbent, monitor, options), headStart);
}

/** What the monitor holds once the work has ended, or has been stopped. */
export async function resultOf(
  monitor: Monitor,
  options: SolveOptions,
  work: () => Promise<void>,
): Promise<SearchResult> {
  let stoppedBy: StopReason | null = null;
  try {
    await work();
  } catch (error) {
    if (!(error instanceof SearchStopped)) throw error;
    stoppedBy = error.reason;
  }
  monitor.finish();
  const { plan, statistics } = monitor;
  const progress = monitor.progress();
  if (!plan) return { outcome: stoppedBy ? 'UNKNOWN' : 'INFEASIBLE', stoppedBy, progress, plan, statistics };
  if ((progress.gap ?? Infinity) <= gapOf(options))
    return { outcome: 'OPTIMAL', stoppedBy: null, progress, plan, statistics };
  return { outcome: 'FEASIBLE', stoppedBy: stoppedBy ?? 'NUMERICAL_LIMIT', progress, plan, statistics };
}
