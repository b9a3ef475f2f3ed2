/** Turns a relaxation's answer, an old plan or nothing at all into a feasible plan, and offers it to the incumbent. */
import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Monitor } from '../run/monitor.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import { DcMoves } from './dc-moves.js';
import { Descent } from './descent.js';
import { NONE, WorkingPlan } from './working-plan.js';

/** As a multiple of what room costs. */
const FIRST_PENALTY = 2;
const PENALTY_GROWTH = 4;
const PENALTY_STEPS = 8;

export class PlanFinder {
  readonly plan: WorkingPlan;
  readonly descent: Descent;
  readonly moves: DcMoves;
  /** What a unit of room costs to provide, roughly. */
  readonly roomCost: number;

  /** `rules` is the root's domain before any fixing, so every feasible plan is within reach. */
  constructor(
    private readonly problem: Problem,
    private readonly rules: Domain,
    private readonly incumbent: Incumbent,
    private readonly monitor: Monitor,
  ) {
    this.plan = new WorkingPlan(problem);
    this.descent = new Descent(this.plan, monitor.checkpoint);
    this.moves = new DcMoves(this.plan, this.descent, rules, monitor.checkpoint);
    this.roomCost = roomCostOf(problem, rules);
  }

  /** Opens every DC, and closes them again while that pays. */
  construct(): void {
    this.round({ open: new Float64Array(this.problem.dcCount).fill(1), lanes: [] });
  }

  round(point: FractionalPoint): void {
    this.monitor.during('heuristics', () => {
      this.plan.setPenalty(this.roomCost * FIRST_PENALTY);
      if (this.follow(point) && this.moves.meetCount()) this.improve(FIRST_PENALTY);
    });
  }

  /**
   * Descends with room priced at this multiple of its cost, and then ever dearer until all fits.
   * Returns the cost of the working plan, or Infinity where it gave up. It gives up at `limit`.
   */
  improve(penaltyFactor: number, limit = Infinity): number {
    const { plan, descent, moves, incumbent } = this;
    for (let step = 0; step < PENALTY_STEPS; step++) {
      plan.setPenalty(this.roomCost * penaltyFactor * PENALTY_GROWTH ** step);
      descent.run();
      if (plan.cost >= limit) return Infinity;
      if (!plan.isPenalised) break;
      if (step >= 2 && !plan.fits && !incumbent.solution) this.addRoom();
    }
    if (!plan.fits) return Infinity;
    plan.setPenalty(this.roomCost * PENALTY_GROWTH ** (2 * PENALTY_STEPS));
    while (moves.closeUnprofitable() || moves.relocate()) descent.run();
    const { cost } = plan;
    if (!plan.fits) return Infinity;
    incumbent.offer(plan, cost);
    return cost;
  }

  /** Opens the DCs that are most open at the point, and sends each item where most of it goes. */
  private follow({ open, lanes }: FractionalPoint): boolean {
    const { plan, rules } = this;
    const { laneCost, itemCount, dcCount } = this.problem;
    const wanted = Math.ceil(open.reduce((sum, share) => sum + share, 0) - 0.1);
    const start = { open: new Uint8Array(dcCount), dcOf: new Int32Array(itemCount).fill(NONE) };
    const allowed = [...open.keys()]
      .filter((dc) => rules.dcs[dc] !== CLOSED)
      .sort((a, b) => open[b] - open[a]);
    allowed.forEach((dc, rank) => (start.open[dc] = Number(rank < wanted || rules.dcs[dc] === OPEN)));

    const largestShare = new Float64Array(itemCount);
    for (const { dc, item, share } of lanes) {
      if (!start.open[dc] || laneCost[dc][item] === Infinity || share <= largestShare[item]) continue;
      largestShare[item] = share;
      start.dcOf[item] = dc;
    }
    plan.restore(start);
    const homeless = [...start.dcOf.keys()].filter((item) => start.dcOf[item] === NONE);
    for (const item of homeless) {
      const reaches = (dc: number): boolean => laneCost[dc][item] < Infinity;
      if (!plan.openDcs.some(reaches)) plan.setOpen(allowed.find(reaches) as number, true);
    }
    return this.moves.place(homeless);
  }

  /** Opens the DC that is nearest to the items of the over-full ones. */
  private addRoom(): void {
    const { plan } = this;
    if (plan.openDcs.length >= this.rules.maxOpen) return;
    const crowded = plan.openDcs.flatMap((dc) =>
      plan.loads[dc].price === Infinity ? plan.loads[dc].items : [],
    );
    const appeal = (dc: number): number =>
      crowded.reduce((sum, item) => sum + 1 / (this.roomCost + this.problem.laneCost[dc][item]), 0);
    const [best] = this.moves.openable.sort((a, b) => appeal(b) - appeal(a));
    if (best !== undefined) plan.setOpen(best, true);
  }
}

function roomCostOf({ capacity, fixedCost, laneCost, stock }: Problem, rules: Domain): number {
  let cost = 0;
  let room = 0;
  let holding = 0;
  for (const [dc, items] of rules.lanes.entries()) {
    if (capacity[dc] === Infinity) continue;
    cost +=
      fixedCost[dc] + items.reduce((sum, item) => sum + laneCost[dc][item], 0) / Math.max(1, items.length);
    room += capacity[dc];
    holding = stock[dc].reduce((most, terms) => Math.max(most, terms.holding), holding);
  }
  return (room > 0 ? cost / room : 0) + holding || 1;
}
