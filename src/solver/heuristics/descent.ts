/** Local search among the open DCs: shift one item, or swap two, until nothing gains. */
import { productCostAt } from '../../model/stock.js';
import { NONE, type WorkingPlan } from './working-plan.js';

/** As a share of the plan's cost. Smaller gains are rounding. */
const LEAST_GAIN = 1e-10;
/** Of the items that would least mind going to the other DC, this many on each side are tried in swaps. */
const SWAP_CANDIDATES = 12;

export class Descent {
  /** The plan's clock when an item, or a pair of DCs, was last found to offer nothing. */
  private readonly itemCheckedAt: Float64Array;
  private readonly pairCheckedAt = new Map<number, number>();
  private leastGain = 0;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly checkpoint: () => void,
  ) {
    this.itemCheckedAt = new Float64Array(plan.problem.itemCount);
  }

  run(): void {
    this.leastGain = LEAST_GAIN * this.plan.cost;
    do this.checkpoint();
    while (this.shiftItems() || this.swapItems());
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

  /** Where both DCs have room to spare, two shifts do all that a swap can. */
  private swapItems(): boolean {
    const { plan } = this;
    let gained = false;
    for (const a of plan.openDcs) {
      for (const b of plan.openDcs) {
        if (b >= a) break;
        const pair = a * plan.problem.dcCount + b;
        const changedAt = Math.max(plan.loads[a].changedAt, plan.loads[b].changedAt);
        if (changedAt <= (this.pairCheckedAt.get(pair) ?? 0)) continue;
        if (Math.min(plan.problem.capacity[a], plan.problem.capacity[b]) < Infinity && this.swapBetween(a, b))
          gained = true;
        else this.pairCheckedAt.set(pair, plan.clock);
      }
    }
    return gained;
  }

  private swapBetween(a: number, b: number): boolean {
    const { plan } = this;
    const slopeGap = this.slopes(b).map((slope, l) => slope - this.slopeOf(a, l));
    const fromA = this.willingItems(a, b, slopeGap, 1);
    const fromB = this.willingItems(b, a, slopeGap, -1);
    let best = -this.leastGain;
    let swap: [number, number] | null = null;
    for (const first of fromA) {
      for (const second of fromB) {
        if (first.estimate + second.estimate > first.doubt + second.doubt) continue;
        const atA = plan.change(a, second.item, first.item);
        const change = atA + plan.change(b, first.item, second.item, best - atA);
        if (change < best) {
          best = change;
          swap = [first.item, second.item];
        }
      }
    }
    if (!swap) return false;
    plan.move(swap[0], b);
    plan.move(swap[1], a);
    return true;
  }

  /** With a first-order estimate of what each item's move would cost, and how far off that may be. */
  private willingItems(
    from: number,
    to: number,
    slopeGap: number[],
    sign: number,
  ): { item: number; estimate: number; doubt: number }[] {
    const { laneCost, width, product, mean } = this.plan.problem;
    const slopes = this.slopes(from);
    const willing = [];
    for (const item of this.plan.loads[from].items) {
      let estimate = laneCost[to][item] - laneCost[from][item];
      if (estimate === Infinity) continue;
      let doubt = 0;
      for (let part = item * width; part < (item + 1) * width; part++) {
        estimate += sign * slopeGap[product[part]] * mean[part];
        doubt += 0.2 * slopes[product[part]] * mean[part];
      }
      willing.push({ item, estimate, doubt });
    }
    this.plan.work += willing.length / 4;
    if (willing.length > SWAP_CANDIDATES)
      willing.sort((x, y) => x.estimate - y.estimate).length = SWAP_CANDIDATES;
    return willing;
  }

  private slopes(dc: number): number[] {
    return this.plan.problem.stock[dc].map((_, l) => this.slopeOf(dc, l));
  }

  /** The cost of one more unit of daily demand like that which the DC has. */
  private slopeOf(dc: number, l: number): number {
    const { demand, spread } = this.plan.loads[dc];
    if (demand[l] === 0) return 0;
    const terms = this.plan.problem.stock[dc][l];
    const costAt = (scale: number): number =>
      productCostAt(terms, scale * demand[l], scale * spread[l], this.plan.priceAt(dc));
    return (costAt(1.01) - costAt(1)) / (0.01 * demand[l]);
  }
}
