/** Local search among the open DCs: shift one item, swap two, or end a product at a DC, until nothing gains. */
import { NONE } from '../problem/load.js';
import { HEURISTICS } from '../tuning.js';
import { Swaps } from './swaps.js';
import type { WorkingPlan } from './working-plan.js';

/** As a share of the plan's cost. Smaller gains are rounding. */
const LEAST_GAIN = 1e-10;
const ITEMS_BETWEEN_CHECKPOINTS = 256;

export class Descent {
  /** The plan's clock when an item was last found to offer nothing. */
  private readonly itemCheckedAt: Float64Array;
  private readonly swaps: Swaps;
  private itemsTried = 0;
  private leastGain = NaN;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly checkpoint: () => void,
  ) {
    this.itemCheckedAt = new Float64Array(plan.problem.itemCount);
    this.swaps = new Swaps(plan, checkpoint);
  }

  /** Moves are priced by estimates, so it goes on only while the exact cost falls. */
  run(): void {
    const { plan } = this;
    const { splitsByProduct } = plan.problem;
    plan.refresh();
    this.leastGain = LEAST_GAIN * Math.abs(plan.cost);
    const leastSweepGain = splitsByProduct ? HEURISTICS.leastSweepGain * Math.abs(plan.cost) : this.leastGain;
    let least = plan.cost;
    const gains = (sweep: () => void): boolean => {
      const before = least;
      this.checkpoint();
      sweep();
      plan.refresh();
      least = Math.min(least, plan.cost);
      return before - least > leastSweepGain;
    };
    // Dropping products takes many sweeps' time, and gains little after its first turn.
    let mayDrop = true;
    const widerSweep = (): void => {
      if (!splitsByProduct) this.swaps.run(this.leastGain);
      else if (mayDrop) this.dropProducts();
      mayDrop = false;
    };
    while (gains(() => this.shiftItems()) || gains(widerSweep));
  }

  /** Puts an item that has no DC into the open one that it costs least to join. False where none has a lane to it. */
  insert(item: number, except = NONE): boolean {
    const dc = this.bestTarget(item, except, Infinity, -1);
    if (dc !== NONE) this.plan.move(item, dc);
    return dc !== NONE;
  }

  private bestTarget(item: number, except: number, limit: number, checkedAt: number): number {
    const { plan } = this;
    const { openDcs } = plan;
    const { laneCost, rising } = plan.problem;
    if (++this.itemsTried % ITEMS_BETWEEN_CHECKPOINTS === 0) this.checkpoint();
    let best = NONE;
    for (let n = 0; n < openDcs.length; n++) {
      const dc = openDcs[n];
      const lane = laneCost[dc][item];
      if (lane === Infinity || (lane >= limit && rising[item])) continue;
      if (dc === except || plan.changedAt[dc] <= checkedAt) continue;
      const change = plan.change(dc, item, NONE, limit);
      if (change < limit) {
        limit = change;
        best = dc;
      }
    }
    return best;
  }

  private shiftItems(): void {
    const { plan, itemCheckedAt } = this;
    for (let item = 0; item < itemCheckedAt.length; item++) {
      if (itemCheckedAt[item] === plan.clock) continue;
      const from = plan.dcOf[item];
      const checkedAt = plan.changedAt[from] > itemCheckedAt[item] ? -1 : itemCheckedAt[item];
      const to = this.bestTarget(item, from, -plan.change(from, NONE, item) - this.leastGain, checkedAt);
      itemCheckedAt[item] = plan.clock;
      if (to === NONE) continue;
      const before = plan.cost;
      plan.move(item, to);
      if (plan.cost > before) plan.move(item, from);
    }
  }

  /** Hands all of a DC's demands for one product to the others, which saves its orders. */
  private dropProducts(): void {
    const { plan } = this;
    for (const dc of plan.openDcs) {
      for (const members of plan.loads[dc].members) {
        if (members.length < 2) continue;
        const items = members.slice();
        const limit = plan.cost - this.leastGain;
        plan.moveAll(items, NONE);
        if (items.every((item) => plan.cost < limit && this.insert(item, dc)) && plan.cost < limit) continue;
        for (const item of items) plan.move(item, dc);
      }
    }
  }
}
