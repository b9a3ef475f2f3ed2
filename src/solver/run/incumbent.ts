import { evaluate } from '../../model/evaluate.js';
import type { Problem } from '../problem/problem.js';
import { networkOf, type Solution } from '../problem/solution.js';
import { allowsDcs, FREE, type Domain } from '../tree/domain.js';
import type { Monitor } from './monitor.js';

/** Smaller gains are rounding, and would let the choice between equal plans depend on the units. */
const LEAST_GAIN = 1e-12;

/** The best plan so far. Its cost and feasibility are the evaluator's word, never the search's. */
export class Incumbent {
  solution: Solution | null = null;

  /** It takes only plans whose open DCs the rules allow. `cost` is, until the first, what a plan must beat. */
  constructor(
    private readonly problem: Problem,
    private readonly rules: Domain,
    private readonly monitor: Monitor,
    public cost = Infinity,
  ) {}

  /** `estimate` spares the evaluation of a plan that is plainly no better. */
  offer(offered: Solution, estimate = -Infinity): boolean {
    const target = this.cost * (1 - LEAST_GAIN);
    if (estimate >= target || !allowsDcs(this.rules, offered.open)) return false;
    const solution = this.withoutIdleDcs(offered);
    const { plan, violations } = this.monitor.during('evaluation', () =>
      evaluate(this.problem.model, networkOf(this.problem, solution)),
    );
    if (violations.length > 0 || !(plan.costs.total < target)) return false;
    this.solution = solution;
    this.cost = plan.costs.total;
    this.monitor.setPlan(plan);
    return true;
  }

  /** A copy in which no DC opens for nothing. One without a fixed cost would otherwise stay open, as a tie. */
  private withoutIdleDcs({ open: given, dcOf }: Solution): Solution {
    const { fixedCost } = this.problem;
    const { dcs, minOpen } = this.rules;
    const open = given.slice();
    const serving = new Set(dcOf);
    const idle = [...dcs.keys()]
      .filter((dc) => open[dc] && !serving.has(dc) && dcs[dc] === FREE && fixedCost[dc] >= 0)
      .sort((a, b) => fixedCost[b] - fixedCost[a]);
    const spare = open.reduce((count, isOpen) => count + isOpen, 0) - minOpen;
    for (const dc of idle.slice(0, spare)) open[dc] = 0;
    return { open, dcOf: dcOf.slice() };
  }
}
