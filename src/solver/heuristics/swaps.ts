/** Exchanges two items between DCs, which gets past a capacity that blocks either move alone. */
import { HEURISTICS } from '../tuning.js';
import type { WorkingPlan } from './working-plan.js';

export class Swaps {
  /** The plan's clock when a pair of DCs was last found to offer nothing. */
  private readonly pairCheckedAt = new Map<number, number>();

  constructor(
    private readonly plan: WorkingPlan,
    private readonly checkpoint: () => void,
  ) {}

  /** Makes the best swap between each pair of DCs. */
  run(leastGain: number): void {
    const { plan } = this;
    const isRoomy = plan.loads.map(
      ({ stock }, dc) => !plan.open[dc] || stock.isEmptierThan(HEURISTICS.roomy),
    );
    for (const a of plan.openDcs) {
      for (const b of plan.openDcs) {
        if (b >= a) break;
        if (isRoomy[a] && isRoomy[b]) continue;
        const pair = a * plan.problem.dcCount + b;
        if (Math.max(plan.changedAt[a], plan.changedAt[b]) <= (this.pairCheckedAt.get(pair) ?? 0)) continue;
        if (!this.swapBetween(a, b, leastGain)) this.pairCheckedAt.set(pair, plan.clock);
      }
      this.checkpoint();
    }
  }

  private swapBetween(a: number, b: number, leastGain: number): boolean {
    const { plan } = this;
    const [slopesA, slopesB] = [this.slopes(a), this.slopes(b)];
    const fromA = this.willingItems(a, b, slopesA, slopesB);
    const fromB = this.willingItems(b, a, slopesB, slopesA);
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
    const before = plan.cost;
    plan.move(swap[0], b);
    plan.move(swap[1], a);
    if (plan.cost < before) return true;
    plan.move(swap[0], a);
    plan.move(swap[1], b);
    return false;
  }

  /** With a first-order estimate of what each item's move would cost, and how far off that may be. */
  private willingItems(
    from: number,
    to: number,
    slopes: number[],
    slopesThere: number[],
  ): { item: number; estimate: number; doubt: number }[] {
    const { laneCost, width, product, mean } = this.plan.problem;
    const willing = [];
    for (const item of this.plan.loads[from].items) {
      let estimate = laneCost[to][item] - laneCost[from][item];
      if (estimate === Infinity) continue;
      let doubt = 0;
      for (let part = item * width; part < (item + 1) * width; part++) {
        estimate += (slopesThere[product[part]] - slopes[product[part]]) * mean[part];
        doubt += 0.2 * slopes[product[part]] * mean[part];
      }
      willing.push({ item, estimate, doubt });
    }
    this.plan.work += willing.length / 4;
    if (willing.length > HEURISTICS.swapCandidates)
      willing.sort((x, y) => x.estimate - y.estimate).length = HEURISTICS.swapCandidates;
    return willing;
  }

  private slopes(dc: number): number[] {
    const load = this.plan.loads[dc];
    return load.stock.products.map((_, l) => load.marginalCost(l));
  }
}
