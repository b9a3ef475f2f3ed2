/** The search for plans, which takes a fixed share of all the work. */
import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Monitor } from '../run/monitor.js';
import type { Domain } from '../tree/domain.js';
import { IteratedSearch } from './iterated-search.js';
import { PlanFinder } from './plan-finder.js';

/** Moves priced in iterated search, for each unit of work on bounds. */
const ITERATED_SHARE = 0.02;
/** Most searches end before they have earned this much, and never start it. */
const LEAST_MOVES = 5000;

export class Heuristics {
  readonly finder: PlanFinder;
  private readonly iterated: IteratedSearch;
  private moves = 0;

  constructor(
    problem: Problem,
    rules: Domain,
    incumbent: Incumbent,
    private readonly monitor: Monitor,
    seed: number,
  ) {
    this.finder = new PlanFinder(problem, rules, incumbent, monitor);
    this.iterated = new IteratedSearch(this.finder, incumbent, monitor, seed);
  }

  readonly round = (point: FractionalPoint, domain: Domain): void => {
    this.finder.round(point);
    const allowance = ITERATED_SHARE * this.monitor.work - this.moves;
    if (allowance >= Math.max(LEAST_MOVES, 20 * domain.soleDc.length))
      this.moves += this.iterated.run(allowance, domain);
  };
}
