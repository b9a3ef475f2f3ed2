/** The solver's one entry: from a model to its best plan and a true bound. docs/solver.md gives the outline. */
import type { Model } from '../model/model.js';
import { branchAndBound } from './branch-and-bound.js';
import { costless } from './problem/costless.js';
import { pointOfNetwork } from './problem/solution.js';
import { AnyPlanGoal, BestPlanGoal, gapOf } from './run/goal.js';
import { Monitor, SearchStopped } from './run/monitor.js';
import { setUp } from './run/workshop.js';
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
  const workshop = setUp(model, options, monitor, 1);
  if (!workshop) return;
  const { problem, incumbent } = workshop;
  const { finder } = workshop.heuristics;
  if (options.warmStart) finder.round(pointOfNetwork(problem, options.warmStart));
  finder.construct();
  if (!incumbent.solution) await branchAndBound(workshop, costless(problem), new AnyPlanGoal(incumbent));
  if (incumbent.solution)
    await branchAndBound(workshop, problem, new BestPlanGoal(incumbent, monitor, options));
}
