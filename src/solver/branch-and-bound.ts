/** One tree search, from its root until the goal has discarded every node. */
import { setTimeout as pause } from 'node:timers/promises';
import { RestrictedSearch } from './heuristics/restricted-search.js';
import { firstStart } from './lagrangian/start.js';
import { ThreadPool } from './parallel/thread-pool.js';
import type { Problem } from './problem/problem.js';
import type { SearchContext } from './run/context.js';
import { BestPlanGoal, type Goal } from './run/goal.js';
import type { SearchState } from './run/search-state.js';
import { Pricer } from './subproblem/pricer.js';
import { Brancher } from './tree/branching.js';
import { relaxationFor } from './tree/relaxation-for.js';
import { Tree } from './tree/tree.js';

/** What a search of a wider domain has left for the root: a bound, and the items' multipliers. */
export interface HeadStart {
  bound: number;
  multipliers?: Float64Array;
}

/** `problem` is the state's own, or one with the same plans at other costs. */
export async function branchAndBound(
  state: SearchState,
  problem: Problem,
  goal: Goal,
  { bound, multipliers }: HeadStart = { bound: 0 },
): Promise<void> {
  const { options, monitor, rules, incumbent, heuristics } = state;
  const pricer = new Pricer(problem, monitor);
  const threads =
    (options.threads ?? 1) > 1 && goal instanceof BestPlanGoal ? new ThreadPool(state, pricer, goal) : null;
  const priceAll = threads?.priceAll ?? pricer.priceAll;
  const context: SearchContext = { problem, goal, monitor, round: heuristics.round, priceAll };
  const start = firstStart(problem, rules, pricer, incumbent.solution, goal.upper);
  if (multipliers) start.multipliers.items = multipliers;
  const root = { domain: rules, bound, depth: 0, start };
  const tree = new Tree(context, new Brancher(problem.dcCount, start.scale.items), incumbent, root);
  const relaxation = await relaxationFor(context, pricer, options, rules);
  const restricted = new RestrictedSearch(context, relaxation, incumbent, rules);
  try {
    while (!tree.isDone) {
      monitor.checkpoint();
      const node = tree.take();
      const relaxed = node && relaxation.relax(node, (bound) => tree.raiseBound(node, bound));
      if (node) tree.settle(node, relaxed ?? null);
      else if (!tree.isDone) await pause(1);
      monitor.phase = 'TREE';
      threads?.exchange(tree);
      if (relaxed && options.method !== 'CONIC') restricted.consider(relaxed);
    }
  } finally {
    relaxation.dispose?.();
    await threads?.end();
  }
}
