/** One tree search, from its root until the goal has discarded every node. */
import { setTimeout as pause } from 'node:timers/promises';
import { firstStart } from './lagrangian/start.js';
import { Crew } from './parallel/crew.js';
import type { Problem } from './problem/problem.js';
import { BestPlanGoal, type Goal } from './run/goal.js';
import type { Workshop } from './run/workshop.js';
import { Pricer } from './subproblem/pricer.js';
import { Bounding } from './tree/bounding.js';
import { Brancher } from './tree/branching.js';
import { Tree } from './tree/tree.js';

/** `problem` is the workshop's own, or one with the same plans at other costs. */
export async function branchAndBound(workshop: Workshop, problem: Problem, goal: Goal): Promise<void> {
  const { options, monitor, rules, incumbent, heuristics } = workshop;
  const context = { problem, goal, monitor, round: heuristics.round };
  const pricer = new Pricer(problem, monitor);
  const start = firstStart(problem, rules, pricer, incumbent.solution, goal.upper);
  const root = { domain: rules, bound: 0, depth: 0, start };
  const tree = new Tree(context, new Brancher(problem.dcCount, start.scale), incumbent, root);
  const bounding = new Bounding(context, pricer, options, rules);
  const crew =
    (options.threads ?? 1) > 1 && goal instanceof BestPlanGoal ? new Crew(workshop, tree, goal) : null;
  try {
    while (!tree.isDone) {
      monitor.checkpoint();
      const node = tree.take();
      if (node) tree.settle(node, await bounding.relax(node, (bound) => tree.raiseBound(node, bound)));
      else if (!tree.isDone) await pause(1);
      monitor.phase = 'TREE';
      crew?.exchange(bounding.base);
    }
  } finally {
    bounding.dispose();
    await crew?.dismiss();
  }
}
