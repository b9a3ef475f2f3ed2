/** The search for plans, which takes a fixed share of all the work. */
import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Monitor } from '../run/monitor.js';
import type { Domain } from '../tree/domain.js';
import { HEURISTICS } from '../tuning.js';
import { IteratedSearch } from './iterated-search.js';
import { PlanFinder } from './plan-finder.js';

export class Heuristics {
  readonly finder: PlanFinder;
  private readonly iterated: IteratedSearch;
  private roundingMoves = 0;
  private iteratedMoves = 0;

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

  readonly round = (point: () => FractionalPoint, domain: Domain): void => {
    const { finder, monitor } = this;
    const { leastMoves, roundingShare, iteratedShare } = HEURISTICS;
    if (this.roundingMoves <= roundingShare * monitor.work + 20 * leastMoves) {
      const before = finder.plan.work;
      finder.round(point());
      this.roundingMoves += finder.plan.work - before;
    }
    const allowance = iteratedShare * monitor.work - this.iteratedMoves;
    if (allowance >= Math.max(leastMoves, 20 * domain.soleDc.length))
      this.iteratedMoves += this.iterated.run(allowance, domain);
  };
}
