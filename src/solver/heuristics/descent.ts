/** Local search among the open DCs: shift one item, or swap two, until nothing gains. */
import { Swaps } from './swaps.js';
import { NONE, type WorkingPlan } from './working-plan.js';

/** As a share of the plan's cost. Smaller gains are rounding. */
const LEAST_GAIN = 1e-10;
const ITEMS_BETWEEN_CHECKPOINTS = 256;

export class Descent {
  /** The plan's clock when an item was last found to offer nothing. */
  private readonly itemCheckedAt: Float64Array;
  private readonly swaps: Swaps;
  private itemsTried = 0;
  private leastGain = 0;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly checkpoint: () => void,
  ) {
    this.itemCheckedAt = new Float64Array(plan.problem.itemCount);
    this.swaps = new Swaps(plan, checkpoint);
  }

  run(): void {
    this.leastGain = LEAST_GAIN * this.plan.cost;
    do this.checkpoint();
    while (this.shiftItems() || this.swaps.run(this.leastGain));
  }

  /** Puts an item that has no DC into the open one that it costs least to join. False where none has a lane to it. */
  insert(item: number): boolean {
    const dc = this.bestTarget(item, Infinity, -1);
    if (dc !== NONE) this.plan.move(item, dc);
    return dc !== NONE;
  }

  private bestTarget(item: number, limit: number, checkedAt: number): number {
    const { plan } = this;
    const { laneCost, rising } = plan.problem;
    if (++this.itemsTried % ITEMS_BETWEEN_CHECKPOINTS === 0) this.checkpoint();
    let best = NONE;
    for (const dc of plan.openDcs) {
      const lane = laneCost[dc][item];
      if (lane === Infinity || (lane >= limit && rising[item])) continue;
      if (dc === plan.dcOf[item] || plan.loads[dc].changedAt <= checkedAt) continue;
      const change = plan.change(dc, item, NONE, limit);
      if (change < limit) {
        limit = change;
        best = dc;
      }
    }
    return best;
  }

  private shiftItems(): boolean {
    const { plan, itemCheckedAt } = this;
    let gained = false;
    for (let item = 0; item < itemCheckedAt.length; item++) {
      if (itemCheckedAt[item] === plan.clock) continue;
      const from = plan.dcOf[item];
      const checkedAt = plan.loads[from].changedAt > itemCheckedAt[item] ? -1 : itemCheckedAt[item];
      const to = this.bestTarget(item, -plan.change(from, NONE, item) - this.leastGain, checkedAt);
      itemCheckedAt[item] = plan.clock;
      if (to === NONE) continue;
      plan.move(item, to);
      gained = true;
    }
    return gained;
  }
}
