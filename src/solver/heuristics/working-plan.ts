/**
 * A plan under repair, which prices a move in constant time.
 *
 * A DC may be over-full. The price of each limit has a ceiling, which turns its capacity into a convex penalty.
 */
import { Load, NONE } from '../problem/load.js';
import type { Problem } from '../problem/problem.js';
import type { Solution } from '../problem/solution.js';

/** A DC's prices are found anew once this share of its products may have changed. Between, costs are estimates. */
const STALE_SHARE = 0.25;

export class WorkingPlan implements Solution {
  readonly open: Uint8Array;
  readonly dcOf: Int32Array;
  readonly loads: Load[];
  openDcs: number[] = [];
  /** Rises with every change. */
  clock = 1;
  /** By DC. */
  readonly changedAt: Float64Array;
  /** Moves priced, as a measure of work that does not depend on the wall clock. */
  work = 0;

  private penalty = 0;
  private readonly ceilings: Float64Array;
  /** By DC. */
  private readonly stockCost: Float64Array;
  private readonly staleMoves: Int32Array;

  /** `limitCost` is, by limit, roughly what a unit of it costs to provide. */
  constructor(
    readonly problem: Problem,
    private readonly limitCost: Float64Array,
  ) {
    const { dcCount } = problem;
    this.open = new Uint8Array(dcCount);
    this.dcOf = new Int32Array(problem.itemCount).fill(NONE);
    this.changedAt = new Float64Array(dcCount).fill(1);
    this.ceilings = limitCost.slice();
    this.stockCost = new Float64Array(dcCount);
    this.staleMoves = new Int32Array(dcCount);
    this.loads = Array.from(this.open, (_, dc) => new Load(problem, dc));
    for (const { stock } of this.loads) stock.ceilings = this.ceilings;
  }

  /** Of the items that have a DC. */
  get cost(): number {
    const { openDcs } = this;
    let cost = 0;
    for (let n = 0; n < openDcs.length; n++) {
      const dc = openDcs[n];
      cost += this.problem.fixedCost[dc] + this.stockCost[dc] + this.loads[dc].laneCost;
    }
    return cost;
  }

  get fits(): boolean {
    return this.openDcs.every((dc) => this.loads[dc].stock.fits);
  }

  get isPenalised(): boolean {
    return this.openDcs.some((dc) => this.loads[dc].stock.isPenalised);
  }

  /** As a multiple of what each limit costs to provide. */
  setPenalty(penalty: number): void {
    if (penalty === this.penalty) return;
    const affected = this.openDcs.filter((dc) => {
      const { stock } = this.loads[dc];
      return (
        stock.isPenalised || stock.prices.some((price, limit) => price > penalty * this.limitCost[limit])
      );
    });
    this.penalty = penalty;
    this.limitCost.forEach((cost, limit) => (this.ceilings[limit] = penalty * cost));
    for (const dc of affected) this.recost(dc, Infinity);
  }

  setOpen(dc: number, open: boolean): void {
    if (this.open[dc] === Number(open)) return;
    this.open[dc] = Number(open);
    this.openDcs = open
      ? [...this.openDcs, dc].sort((a, b) => a - b)
      : this.openDcs.filter((other) => other !== dc);
    this.changedAt[dc] = ++this.clock;
  }

  /** To an open DC, or to NONE. */
  move(item: number, to: number): void {
    const from = this.dcOf[item];
    if (from === to) return;
    this.relist(item, to);
    if (from !== NONE) this.recost(from, 1);
    if (to !== NONE) this.recost(to, 1);
  }

  /** All the items must be at one DC, or at none. */
  moveAll(items: number[], to: number): void {
    const from = items.length > 0 ? this.dcOf[items[0]] : to;
    if (from === to) return;
    for (let n = 0; n < items.length; n++) this.relist(items[n], to);
    if (from !== NONE) this.recost(from, items.length);
    if (to !== NONE) this.recost(to, items.length);
  }

  snapshot(): Solution {
    return { open: this.open.slice(), dcOf: this.dcOf.slice() };
  }

  restore({ open, dcOf }: Solution): void {
    for (let dc = 0; dc < open.length; dc++) this.setOpen(dc, open[dc] === 1);
    for (let item = 0; item < dcOf.length; item++) {
      if (this.dcOf[item] === dcOf[item]) continue;
      if (this.dcOf[item] !== NONE) this.staleMoves[this.dcOf[item]]++;
      if (dcOf[item] !== NONE) this.staleMoves[dcOf[item]]++;
      this.relist(item, dcOf[item]);
    }
    this.refresh();
  }

  /** Makes every cost exact. */
  refresh(): void {
    for (let dc = 0; dc < this.open.length; dc++) if (this.staleMoves[dc] > 0) this.recost(dc, Infinity);
  }

  /** As `Load.change`. */
  change(dc: number, joins: number, leaves: number, limit = Infinity): number {
    this.work += this.problem.width;
    return this.loads[dc].change(joins, leaves, limit);
  }

  private relist(item: number, to: number): void {
    const from = this.dcOf[item];
    this.dcOf[item] = to;
    this.work += 2 * this.problem.width;
    if (from !== NONE) this.loads[from].remove(item);
    if (to !== NONE) this.loads[to].add(item);
  }

  private recost(dc: number, moves: number): void {
    const { stock, count } = this.loads[dc];
    const { width, productCount } = this.problem;
    const stale = this.staleMoves[dc] + moves;
    const isDue = count === 0 || stale * width >= STALE_SHARE * productCount;
    if (isDue) stock.optimise();
    this.staleMoves[dc] = isDue ? 0 : stale;
    this.stockCost[dc] = stock.cost;
    this.changedAt[dc] = ++this.clock;
  }
}
