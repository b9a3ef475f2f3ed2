import { evaluate } from '../../model/evaluate.js';
import type { Problem } from '../problem/problem.js';
import { networkOf, type Solution, withoutIdleDcs } from '../problem/solution.js';
import type { Monitor } from './monitor.js';

/** Smaller gains are rounding, and would let the choice between equal plans depend on the units. */
const LEAST_GAIN = 1e-12;

/** The best plan so far. Its cost and feasibility are the evaluator's word, never the search's. */
export class Incumbent {
  solution: Solution | null = null;
  cost = Infinity;

  constructor(
    private readonly problem: Problem,
    private readonly monitor: Monitor,
  ) {}

  /** `estimate` spares the evaluation of a plan that is plainly no better. */
  offer(offered: Solution, estimate = -Infinity): boolean {
    const target = this.cost * (1 - LEAST_GAIN);
    if (estimate >= target) return false;
    const solution = withoutIdleDcs(this.problem, offered);
    const { plan, violations } = this.monitor.during('evaluation', () =>
      evaluate(this.problem.model, networkOf(this.problem, solution)),
    );
    if (violations.length > 0 || !(plan.costs.total < target)) return false;
    this.solution = solution;
    this.cost = plan.costs.total;
    this.monitor.setPlan(plan);
    return true;
  }
}
