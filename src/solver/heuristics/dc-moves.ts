/** Moves that open and close DCs. Each leaves every item with a DC, or says that it could not. */
import { NONE } from '../problem/load.js';
import { ServingCost } from '../problem/serving-cost.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import type { Descent } from './descent.js';
import type { WorkingPlan } from './working-plan.js';

export class DcMoves {
  private readonly servingCost: ServingCost;
  /** By DC: those on its site. */
  private readonly siteOf: number[][];

  constructor(
    private readonly plan: WorkingPlan,
    private readonly descent: Descent,
    private readonly rules: Domain,
    private readonly checkpoint: () => void,
  ) {
    this.servingCost = new ServingCost(plan.problem);
    this.siteOf = Array.from(rules.dcs, (_, dc) => rules.sites.find((site) => site.includes(dc)) ?? []);
  }

  get closable(): number[] {
    return this.plan.openDcs.filter((dc) => this.rules.dcs[dc] !== OPEN);
  }

  /** The closed DCs that the rules allow, although another on the site may have to make way. */
  get candidates(): number[] {
    return [...this.rules.dcs.keys()].filter((dc) => !this.plan.open[dc] && this.rules.dcs[dc] !== CLOSED);
  }

  /** The open DC on the same site, or NONE. */
  rivalOf(dc: number): number {
    return this.siteOf[dc].find((other) => this.plan.open[other]) ?? NONE;
  }

  /** Opens a DC. It takes over from any other on its site, whose items go elsewhere if it has no lane to them. */
  takeSite(dc: number): boolean {
    const { plan } = this;
    const rival = this.rivalOf(dc);
    plan.setOpen(dc, true);
    if (rival === NONE || this.close(rival)) return true;
    plan.setOpen(dc, false);
    return false;
  }

  /** Opens a DC and gives it the items whose lanes it makes cheaper. */
  open(dc: number): boolean {
    const { plan } = this;
    const { laneCost } = plan.problem;
    if (!this.takeSite(dc)) return false;
    for (const item of this.rules.lanes[dc]) {
      if (laneCost[dc][item] < laneCost[plan.dcOf[item]][item]) plan.move(item, dc);
    }
    return true;
  }

  /** Closes a DC if its items can go elsewhere and the plan's cost rises by less than `limit`. */
  close(dc: number, limit = Infinity): boolean {
    const { plan } = this;
    const items = plan.loads[dc].items;
    const before = plan.cost;
    plan.moveAll(items, NONE);
    plan.setOpen(dc, false);
    if (this.place(items, before + limit)) return true;
    plan.setOpen(dc, true);
    for (const item of items) plan.move(item, dc);
    return false;
  }

  /** Inserts items that have no DC, the largest first, while the plan costs less than `limit`. */
  place(items: number[], limit = Infinity): boolean {
    const { plan } = this;
    const { size } = plan.problem;
    const isCheap = (): boolean => limit === Infinity || plan.cost < limit;
    items.sort((a, b) => size[b] - size[a] || a - b);
    return items.every((item) => isCheap() && this.descent.insert(item)) && isCheap();
  }

  /** Closes every DC whose closing pays at once, those with the fewest items first. */
  closeUnprofitable(): boolean {
    const { plan } = this;
    let gained = false;
    for (const dc of this.closable.sort((a, b) => plan.loads[a].count - plan.loads[b].count)) {
      this.checkpoint();
      if (plan.openDcs.length > this.rules.minOpen && this.close(dc, -1e-10 * Math.abs(plan.cost)))
        gained = true;
    }
    return gained;
  }

  /** Hands a DC's items, all together, to a closed DC that serves them for less. */
  relocate(): boolean {
    const { plan } = this;
    let gained = false;
    for (const from of this.closable) {
      const items = Int32Array.from(plan.loads[from].items);
      this.checkpoint();
      let least = this.servingCost.total(from, items) - 1e-10 * Math.abs(plan.cost);
      let best = NONE;
      for (const to of this.candidates) {
        if (this.siteOf[to].length > 0 && ![NONE, from].includes(this.rivalOf(to))) continue;
        plan.work += items.length / 8;
        const cost = this.servingCost.total(to, items, least, true);
        if (cost < least) [least, best] = [cost, to];
      }
      if (best === NONE) continue;
      this.handOver(from, best);
      gained = true;
    }
    return gained;
  }

  /** Brings the number of open DCs within its limits. */
  meetCount(): boolean {
    const { plan, rules } = this;
    const { fixedCost } = plan.problem;
    for (const dc of this.candidates.sort((a, b) => fixedCost[a] - fixedCost[b])) {
      if (plan.openDcs.length < rules.minOpen && this.rivalOf(dc) === NONE) plan.setOpen(dc, true);
    }
    while (plan.openDcs.length > rules.maxOpen) {
      this.checkpoint();
      const smallestFirst = this.closable.sort((a, b) => plan.loads[a].count - plan.loads[b].count);
      if (!smallestFirst.some((dc) => this.close(dc))) return false;
    }
    return plan.openDcs.length >= rules.minOpen;
  }

  private handOver(from: number, to: number): void {
    const { plan } = this;
    plan.setOpen(to, true);
    plan.moveAll(plan.loads[from].items, to);
    plan.setOpen(from, false);
  }
}
