/** Moves that open and close DCs. Each leaves every item with a DC, or says that it could not. */
import { ServingCost } from '../problem/serving-cost.js';
import { CLOSED, OPEN, type Domain } from '../tree/domain.js';
import type { Descent } from './descent.js';
import { NONE, type WorkingPlan } from './working-plan.js';

export class DcMoves {
  private readonly servingCost: ServingCost;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly descent: Descent,
    private readonly rules: Domain,
    private readonly checkpoint: () => void,
  ) {
    this.servingCost = new ServingCost(plan.problem);
  }

  get closable(): number[] {
    return this.plan.openDcs.filter((dc) => this.rules.dcs[dc] !== OPEN);
  }

  get openable(): number[] {
    return [...this.rules.dcs.keys()].filter((dc) => !this.plan.open[dc] && this.rules.dcs[dc] !== CLOSED);
  }

  /** Opens a DC and gives it the items whose lanes it makes cheaper. */
  open(dc: number): void {
    const { plan } = this;
    const { laneCost } = plan.problem;
    plan.setOpen(dc, true);
    for (const item of this.rules.lanes[dc]) {
      if (laneCost[dc][item] < laneCost[plan.dcOf[item]][item]) plan.move(item, dc);
    }
  }

  /** Closes a DC if its items can go elsewhere and the plan's cost rises by less than `limit`. */
  close(dc: number, limit = Infinity): boolean {
    const { plan } = this;
    const items = [...plan.loads[dc].items];
    const before = plan.cost;
    plan.moveAll(items, NONE);
    plan.setOpen(dc, false);
    if (this.place(items) && plan.cost - before < limit) return true;
    plan.setOpen(dc, true);
    plan.moveAll(items, dc);
    return false;
  }

  /** Inserts items that have no DC, the largest first. */
  place(items: number[]): boolean {
    const { mean, width } = this.plan.problem;
    return items
      .sort((a, b) => mean[b * width] - mean[a * width] || a - b)
      .every((item) => this.descent.insert(item));
  }

  /** Closes every DC whose closing pays at once, those with the fewest items first. */
  closeUnprofitable(): boolean {
    const { plan } = this;
    let gained = false;
    for (const dc of this.closable.sort((a, b) => plan.loads[a].items.length - plan.loads[b].items.length)) {
      this.checkpoint();
      if (plan.openDcs.length > this.rules.minOpen && this.close(dc, -1e-10 * plan.cost)) gained = true;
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
      let least = (1 - 1e-10) * this.servingCost.total(from, items);
      let best = NONE;
      for (const to of this.openable) {
        plan.work += items.length / 8;
        const cost = this.servingCost.total(to, items, least);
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
    for (const dc of this.openable.sort((a, b) => fixedCost[a] - fixedCost[b])) {
      if (plan.openDcs.length < rules.minOpen) plan.setOpen(dc, true);
    }
    while (plan.openDcs.length > rules.maxOpen) {
      this.checkpoint();
      const smallestFirst = this.closable.sort(
        (a, b) => plan.loads[a].items.length - plan.loads[b].items.length,
      );
      if (!smallestFirst.some((dc) => this.close(dc))) return false;
    }
    return true;
  }

  private handOver(from: number, to: number): void {
    const { plan } = this;
    plan.setOpen(to, true);
    plan.moveAll([...plan.loads[from].items], to);
    plan.setOpen(from, false);
  }
}
