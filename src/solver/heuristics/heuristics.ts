/** The search for plans, which takes a share of all the work that wanes while it finds nothing. */
import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Monitor } from '../run/monitor.js';
import type { Domain } from '../tree/domain.js';
import { HEURISTICS, RESTRICTED_SEARCH } from '../tuning.js';
import { IteratedSearch } from './iterated-search.js';
import { PlanFinder } from './plan-finder.js';

export class Heuristics {
  readonly finder: PlanFinder;
  private readonly iterated: IteratedSearch;
  private roundingMoves = 0;
  private iteratedMoves = 0;
  private lastGain = { cost: Infinity, work: 0 };
  /** The work on bounds that counts towards the shares, and all of it so far. */
  private earned = 0;
  private seen = 0;

  constructor(
    problem: Problem,
    rules: Domain,
    private readonly incumbent: Incumbent,
    private readonly monitor: Monitor,
    seed: number,
  ) {
    this.finder = new PlanFinder(problem, rules, incumbent, monitor);
    this.iterated = new IteratedSearch(this.finder, incumbent, monitor, seed);
  }

  readonly round = (point: () => FractionalPoint, domain: Domain): void => {
    const { finder } = this;
    const earned = this.earn();
    const { leastMoves, roundingShare, iteratedShare } = HEURISTICS;
    if (this.roundingMoves <= roundingShare * earned + 20 * leastMoves) {
      const before = finder.plan.work;
      finder.round(point());
      this.roundingMoves += finder.plan.work - before;
    }
    const allowance = iteratedShare * Math.sqrt(finder.plan.problem.width) * earned - this.iteratedMoves;
    if (allowance >= Math.max(leastMoves, 20 * domain.soleDc.length))
      this.iteratedMoves += this.iterated.run(allowance, domain);
  };

  private earn(): number {
    const { work } = this.monitor;
    if (this.incumbent.cost < this.lastGain.cost) this.lastGain = { cost: this.incumbent.cost, work };
    const patience = HEURISTICS.patience * Math.max(this.lastGain.work, RESTRICTED_SEARCH.leastWork);
    this.earned += (work - this.seen) * Math.min(1, patience / work || 1);
    this.seen = work;
    return this.earned;
  }
}
