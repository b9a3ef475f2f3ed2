import { LpRelaxation } from './lp/relaxation.js';
import { loadHighs } from './lp/highs.js';
import type { Model } from '../model/model.js';
import { IteratedSearch } from './heuristics/iterated-search.js';
import { PlanFinder } from './heuristics/plan-finder.js';
import { DualFunction } from './lagrangian/dual-function.js';
import { LagrangianRelaxation } from './lagrangian/relaxation.js';
import { firstStart } from './lagrangian/start.js';
import { costless } from './problem/costless.js';
import { buildProblem, type Problem } from './problem/problem.js';
import { pointOfNetwork } from './problem/solution.js';
import { AnyPlanGoal, BestPlanGoal, LEAST_GAP, type Goal } from './run/goal.js';
import { Incumbent } from './run/incumbent.js';
import { Monitor, SearchStopped } from './run/monitor.js';
import { Pricer } from './subproblem/pricer.js';
import { Brancher } from './tree/branching.js';
import { rootDomain } from './tree/domain.js';
import { Tree } from './tree/tree.js';
import { TUNE } from './tune.js';
import {
  DEFAULT_RELATIVE_GAP,
  type SearchResult,
  type SolveHooks,
  type SolveOptions,
  type StopReason,
} from './types.js';

export async function search(
  model: Model,
  options: SolveOptions = {},
  hooks: SolveHooks = {},
): Promise<SearchResult> {
  const monitor = new Monitor(options, hooks);
  const gap = Math.max(LEAST_GAP, options.relativeGap ?? DEFAULT_RELATIVE_GAP);
  let stoppedBy: StopReason | null = null;
  try {
    await run(model, options, gap, monitor);
  } catch (error) {
    if (!(error instanceof SearchStopped)) throw error;
    stoppedBy = error.reason;
  }
  monitor.reportPlan();
  monitor.phase = 'DONE';
  const { plan, statistics } = monitor;
  const progress = monitor.progress();
  if (!plan) return { outcome: stoppedBy ? 'UNKNOWN' : 'INFEASIBLE', stoppedBy, progress, plan, statistics };
  if ((progress.gap ?? 1) <= gap) return { outcome: 'OPTIMAL', stoppedBy: null, progress, plan, statistics };
  return { outcome: 'FEASIBLE', stoppedBy: stoppedBy ?? 'NUMERICAL_LIMIT', progress, plan, statistics };
}

async function run(model: Model, options: SolveOptions, gap: number, monitor: Monitor): Promise<void> {
  const problem = monitor.during('preparation', () => buildProblem(model, monitor.checkpoint));
  const domain = rootDomain(problem);
  if (!domain) return;
  const incumbent = new Incumbent(problem, monitor);
  const finder = new PlanFinder(problem, domain, incumbent, monitor);
  const iterated = new IteratedSearch(finder, incumbent, monitor, TUNE.seed ?? 1);
  if (options.warmStart) finder.round(pointOfNetwork(problem, options.warmStart));
  finder.construct();

  const prove = async (variant: Problem, goal: Goal): Promise<void> => {
    monitor.phase = 'LAGRANGIAN_ROOT';
    const pricer = new Pricer(variant);
    const relaxation = options.method === 'CONIC' ? new LpRelaxation(await loadHighs(), {problem: variant, goal, monitor, round: (p) => finder.round(p)}, domain, options.coverCuts ?? true) : new LagrangianRelaxation(new DualFunction(pricer, monitor), goal, monitor, (point) =>
      finder.round(point),
    );
    const start = firstStart(variant, domain, pricer, incumbent.solution, goal.upper);
    goal.reportOpenBound(0);
    const root = relaxation.relax({ domain, bound: 0, depth: 0, start }, (bound) =>
      goal.reportOpenBound(bound),
    );
    if (root) {
      monitor.phase = 'TREE';
      const tree = new Tree(relaxation, new Brancher(problem.dcCount, start.scale), goal, incumbent, monitor);
      tree.branch(root);
      let spent = 0;
      while (!tree.isDone) {
        const allowance = (TUNE.ils ?? 0.02) * pricer.search.work - spent;
        if (allowance > 2000) {
          iterated.run(allowance, root.domain);
          spent += allowance;
        }
        tree.step();
      }
    }
    goal.reportOpenBound(Infinity);
    Object.assign(monitor.statistics, { rounds: relaxation.rounds, sub: pricer.search.nodeCount });
  };
  if (!incumbent.solution) await prove(costless(problem), new AnyPlanGoal(incumbent));
  if (incumbent.solution) await prove(problem, new BestPlanGoal(incumbent, monitor, gap));
}
