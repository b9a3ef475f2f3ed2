/** The solver's one entry: from a model to its best plan and a true bound. docs/solver.md gives the outline. */
import { currentNetwork } from '../model/current-network.js';
import type { Model } from '../model/model.js';
import { branchAndBound } from './branch-and-bound.js';
import { costless } from './problem/costless.js';
import { pointOfNetwork } from './problem/solution.js';
import { AnyPlanGoal, BestPlanGoal, gapOf } from './run/goal.js';
import { Monitor, SearchStopped } from './run/monitor.js';
import { setUp } from './run/search-state.js';
import type { SearchResult, SolveHooks, SolveOptions, StopReason } from './types.js';

/** Blocks its thread while it works. */
export async function search(
  model: Model,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<SearchResult> {
  const monitor = new Monitor(options, hooks);
  let stoppedBy: StopReason | null = null;
  try {
    await searchToTheEnd(model, options, monitor);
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

async function searchToTheEnd(model: Model, options: SolveOptions, monitor: Monitor): Promise<void> {
  const state = setUp(model, options, monitor, 1);
  if (!state) return;
  const { problem, incumbent } = state;
  const { finder } = state.heuristics;
  for (const network of [currentNetwork(model), options.warmStart]) {
    if (network) finder.start(pointOfNetwork(problem, network));
  }
  finder.construct();
  if (!incumbent.solution) await branchAndBound(state, costless(problem), new AnyPlanGoal(incumbent));
  if (incumbent.solution) await branchAndBound(state, problem, new BestPlanGoal(incumbent, monitor, options));
}
