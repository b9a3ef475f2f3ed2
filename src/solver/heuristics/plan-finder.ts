/** Turns a relaxation's answer, an old plan or nothing at all into a feasible plan, and offers it to the incumbent. */
import { activityOf } from '../problem/dc-rows.js';
import { NONE } from '../problem/load.js';
import type { Problem } from '../problem/problem.js';
import type { FractionalPoint } from '../problem/solution.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Monitor } from '../run/monitor.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import { HEURISTICS } from '../tuning.js';
import { DcMoves } from './dc-moves.js';
import { Descent } from './descent.js';
import { WorkingPlan } from './working-plan.js';

export class PlanFinder {
  readonly plan: WorkingPlan;
  readonly descent: Descent;
  readonly moves: DcMoves;

  /** `rules` is the root's domain before any fixing, so every feasible plan is within reach. */
  constructor(
    private readonly problem: Problem,
    private readonly rules: Domain,
    private readonly incumbent: Incumbent,
    private readonly monitor: Monitor,
  ) {
    this.plan = new WorkingPlan(problem, limitCosts(problem, rules));
    this.descent = new Descent(this.plan, monitor.checkpoint);
    this.moves = new DcMoves(this.plan, this.descent, rules, monitor.checkpoint);
  }

  /** Opens every site at its largest, and closes DCs again while that pays. */
  construct(): void {
    const largest = Math.max(1, ...this.rules.capacityRows.map(({ least }) => least));
    const sizeOf = (dc: number): number => this.rules.capacityRows.at(-1)?.coefficients[dc] ?? 0;
    this.round({ open: this.problem.fixedCost.map((_, dc) => 1 + sizeOf(dc) / largest), lanes: [] });
  }

  /** Offers a given plan as it is, where it is feasible, and then improves or repairs it. */
  start(point: FractionalPoint): void {
    if (this.monitor.during('heuristics', () => this.follow(point))) this.offer();
    this.round(point);
  }

  round(point: FractionalPoint): void {
    this.monitor.during('heuristics', () => {
      this.plan.setPenalty(HEURISTICS.firstPenalty);
      if (this.follow(point) && this.moves.meetCount()) this.improve(HEURISTICS.firstPenalty);
    });
  }

  /**
   * Descends with the limits priced at this multiple of their cost, and then ever dearer until all fits.
   * Returns the cost of the working plan, or Infinity where it gave up. It gives up at `limit`.
   */
  improve(penalty: number, limit = Infinity): number {
    const { plan, descent, moves, incumbent } = this;
    const { penaltySteps, penaltyGrowth } = HEURISTICS;
    const { splitsByProduct, hasManyProducts } = this.problem;
    const isFirst = !incumbent.solution;
    // With many products each stage takes a while, and a planner is waiting for a first plan.
    if (isFirst && hasManyProducts) this.offer();
    while (isFirst && splitsByProduct && moves.closeUnprofitable()) plan.refresh();
    for (let step = 0; step < penaltySteps; step++) {
      plan.setPenalty(penalty * penaltyGrowth ** step);
      descent.run();
      if (plan.cost >= limit) return Infinity;
      if (!plan.isPenalised) break;
      if (step >= 2 && !plan.fits && !incumbent.solution) this.addRoom();
    }
    if (!plan.fits) return Infinity;
    plan.setPenalty(penaltyGrowth ** (2 * penaltySteps));
    if (isFirst && hasManyProducts) this.offer();
    for (let before = Infinity; !splitsByProduct && plan.cost < before; descent.run()) {
      before = plan.cost;
      if (!moves.closeUnprofitable() && !moves.relocate()) break;
    }
    return this.offer();
  }

  private offer(): number {
    const { plan } = this;
    plan.refresh();
    if (!plan.fits) return Infinity;
    this.incumbent.offer(plan, plan.cost);
    return plan.cost;
  }

  /** Opens the DCs that are most open at the point, and sends each item where most of it goes. */
  private follow({ open, lanes }: FractionalPoint): boolean {
    const { plan, rules, moves } = this;
    const { laneCost, itemCount, dcCount } = this.problem;
    const start = { open: new Uint8Array(dcCount), dcOf: new Int32Array(itemCount).fill(NONE) };
    const allowed = [...open.keys()]
      .filter((dc) => rules.dcs[dc] !== CLOSED)
      .sort((a, b) => Number(rules.dcs[b] === OPEN) - Number(rules.dcs[a] === OPEN) || open[b] - open[a]);
    let wanted = Math.ceil(open.reduce((sum, share) => sum + share, 0) - 0.1);
    for (const dc of allowed) {
      const isTaken = rules.sites.some(
        (site) => site.includes(dc) && site.some((other) => start.open[other]),
      );
      const isNeeded =
        wanted > 0 || this.rules.capacityRows.some((row) => activityOf(row, start.open) < row.least);
      if (isTaken || !(isNeeded || rules.dcs[dc] === OPEN)) continue;
      start.open[dc] = 1;
      wanted--;
    }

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
      if (!plan.openDcs.some(reaches) && !allowed.some((dc) => reaches(dc) && moves.takeSite(dc)))
        return false;
    }
    return moves.place(homeless);
  }

  /** Opens the DC that is nearest to the items of the over-full ones. */
  private addRoom(): void {
    const { plan, moves } = this;
    if (plan.openDcs.length >= this.rules.maxOpen) return;
    const { laneCost } = this.problem;
    const crowded = plan.openDcs.flatMap((dc) => (plan.loads[dc].stock.fits ? [] : plan.loads[dc].items));
    const appeal = (dc: number): number =>
      crowded.reduce(
        (sum, item) => sum + 1 / (1 + laneCost[dc][item] / (laneCost[plan.dcOf[item]][item] || 1)),
        0,
      );
    const [best] = moves.candidates
      .filter((dc) => moves.rivalOf(dc) === NONE)
      .map((dc) => ({ dc, appeal: appeal(dc) }))
      .sort((a, b) => b.appeal - a.appeal);
    if (best) plan.setOpen(best.dc, true);
  }
}

/** By limit: roughly what a unit of it costs to provide. */
function limitCosts(
  { capacities, fixedCost, laneCost, stock, limitCount }: Problem,
  rules: Domain,
): Float64Array {
  const costOf = (first: number, end: number): number => {
    let cost = 0;
    let space = 0;
    let holding = 0;
    for (const [dc, items] of rules.lanes.entries()) {
      const limits = capacities[dc].slice(first, end).filter((capacity) => capacity < Infinity);
      if (limits.length === 0) continue;
      cost += Math.abs(fixedCost[dc]);
      for (let n = 0; n < items.length; n++) cost += laneCost[dc][items[n]] / items.length;
      space += limits.reduce((sum, capacity) => sum + capacity, 0);
      holding = stock[dc].reduce((most, terms) => Math.max(most, terms.holding / terms.unitSpace), holding);
    }
    return (space > 0 ? cost / space : 0) + holding || 1;
  };
  return new Float64Array(limitCount)
    .fill(costOf(0, limitCount - 1))
    .fill(costOf(limitCount - 1, limitCount), limitCount - 1);
}
