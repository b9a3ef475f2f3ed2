/**
 * Iterated local search: shake the plan, descend through over-full states, and keep the result unless it is much
 * worse. It is what finds good plans where capacity is tight, since no single move leads from one to the next.
 */
import { randomLcg } from 'd3-random';
import { NONE } from '../problem/load.js';
import type { Solution } from '../problem/solution.js';
import type { Incumbent } from '../run/incumbent.js';
import type { Monitor } from '../run/monitor.js';
import type { Domain } from '../tree/domain.js';
import { HEURISTICS } from '../tuning.js';
import type { PlanFinder } from './plan-finder.js';

export class IteratedSearch {
  private readonly random: () => number;
  private current: Solution | null = null;
  private currentCost = Infinity;
  private bestCost = Infinity;

  constructor(
    private readonly finder: PlanFinder,
    private readonly incumbent: Incumbent,
    private readonly monitor: Monitor,
    seed: number,
  ) {
    this.random = randomLcg(seed);
  }

  /** Goes on from where it left off, for this much of the working plan's work. It opens only DCs that have lanes in `promising`. */
  run(work: number, promising: Domain): number {
    const { finder, incumbent } = this;
    const { plan } = finder;
    const before = plan.work;
    this.monitor.during('heuristics', () => {
      for (; plan.work < before + work; plan.work += 50) {
        this.monitor.checkpoint();
        if (incumbent.cost < this.bestCost) {
          this.current = incumbent.solution;
          this.bestCost = this.currentCost = incumbent.cost;
        }
        if (this.current) plan.restore(this.current);
        else if (plan.dcOf.includes(NONE)) return;
        const penaltyFactor = 0.5 * 16 ** this.random();
        plan.setPenalty(penaltyFactor);
        if (!this.shake(promising) || !finder.moves.meetCount()) continue;
        const limit = this.currentCost * (1 - HEURISTICS.temperature * Math.log(1 - this.random()));
        const cost = finder.improve(penaltyFactor, limit);
        if (cost >= limit) continue;
        this.current = plan.snapshot();
        this.currentCost = cost;
      }
    });
    return plan.work - before;
  }

  private shake(promising: Domain): boolean {
    const { moves, plan } = this.finder;
    const kind = this.random();
    const toOpen = this.pick(moves.candidates.filter((dc) => promising.lanes[dc].length > 0));
    if (kind < 0.3 && toOpen !== undefined) {
      const before = plan.openDcs.map((dc) => ({ dc, size: plan.loads[dc].count }));
      const isResizing = moves.rivalOf(toOpen) !== NONE;
      if (!moves.open(toOpen)) return false;
      if (kind < (isResizing ? 0.15 : 0.05)) return true;
      const left = ({ dc, size }: (typeof before)[number]): number =>
        plan.loads[dc].count / size + this.random() / 2;
      const losers = before
        .filter(({ dc }) => moves.closable.includes(dc))
        .map((row) => ({ dc: row.dc, left: left(row) }));
      return losers.sort((a, b) => a.left - b.left).some(({ dc }) => moves.close(dc));
    }
    const toClose = this.pick(moves.closable);
    if (kind < 0.35 && toClose !== undefined) return moves.close(toClose);
    return this.rebuildBorder();
  }

  /** Takes items out of a few neighbouring DCs and puts them back in a random order. */
  private rebuildBorder(): boolean {
    const { plan, descent } = this.finder;
    const { laneCost, itemCount } = plan.problem;
    if (itemCount === 0) return false;
    const centre = Math.floor(this.random() * itemCount);
    const nearest = plan.openDcs
      .filter((dc) => laneCost[dc][centre] < Infinity)
      .sort((a, b) => laneCost[a][centre] - laneCost[b][centre])
      .slice(0, 2 + Math.floor(this.random() * 3));
    const count = 2 + Math.floor(this.random() * 10);
    const items = nearest
      .flatMap((dc) => plan.loads[dc].items)
      .map((item) => ({ item, draw: this.random() }))
      .sort((a, b) => a.draw - b.draw)
      .slice(0, count)
      .map(({ item }) => item)
      .filter((item) => item !== centre);
    for (const item of items) plan.move(item, NONE);
    plan.move(centre, this.pick(nearest.filter((dc) => dc !== plan.dcOf[centre])) ?? plan.dcOf[centre]);
    return items.every((item) => descent.insert(item));
  }

  private pick(dcs: number[]): number | undefined {
    return dcs[Math.floor(this.random() * dcs.length)];
  }
}
