/** Exchanges two items between DCs, which gets past a capacity that blocks either move alone. */
import { productCostAt } from '../../model/stock.js';
import type { WorkingPlan } from './working-plan.js';

/** Of the items that would least mind going to the other DC, this many on each side are tried. */
const SWAP_CANDIDATES = 12;
/** Between DCs that are both emptier than this, two shifts do all that a swap can. */
const ROOMY = 0.5;

export class Swaps {
  /** The plan's clock when a pair of DCs was last found to offer nothing. */
  private readonly pairCheckedAt = new Map<number, number>();

  constructor(
    private readonly plan: WorkingPlan,
    private readonly checkpoint: () => void,
  ) {}

  /** Makes the best swap between each pair of DCs, and says whether any gained. */
  run(leastGain: number): boolean {
    const { plan } = this;
    const isRoomy = plan.loads.map((load, dc) => !plan.open[dc] || load.isEmptierThan(ROOMY));
    let gained = false;
    for (const a of plan.openDcs) {
      for (const b of plan.openDcs) {
        if (b >= a) break;
        if (isRoomy[a] && isRoomy[b]) continue;
        const pair = a * plan.problem.dcCount + b;
        const changedAt = Math.max(plan.loads[a].changedAt, plan.loads[b].changedAt);
        if (changedAt <= (this.pairCheckedAt.get(pair) ?? 0)) continue;
        if (this.swapBetween(a, b, leastGain)) gained = true;
        else this.pairCheckedAt.set(pair, plan.clock);
      }
      this.checkpoint();
    }
    return gained;
  }

  private swapBetween(a: number, b: number, leastGain: number): boolean {
    const { plan } = this;
    const slopeGap = this.slopes(b).map((slope, l) => slope - this.slopeOf(a, l));
    const fromA = this.willingItems(a, b, slopeGap, 1);
    const fromB = this.willingItems(b, a, slopeGap, -1);
    let best = -leastGain;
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
