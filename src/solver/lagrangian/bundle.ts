/**
 * The master problem of a proximal bundle method, with a separate model for each DC.
 *
 * Each DC mixes the columns found so far with weights w. With r = 1 − (share of each item served), it solves
 *
 *   min  cost·w + centre·r + ½ r'Tr,   and the next multipliers are  λ = centre + T·r.
 *
 * T is diagonal: `stepSize` times the scale of each row. One more row counts the open DCs, against a slack that lies
 * within their limits. Pairwise Frank–Wolfe steps, one DC at a time, move weight from its worst column to its best.
 */
import type { FractionalPoint } from '../problem/solution.js';
import type { Monitor } from '../run/monitor.js';
import type { Column } from '../subproblem/pricer.js';
import { CLOSED, FREE, OPEN, countDcs, type Domain } from '../tree/domain.js';
import { Entry, SHUT, distanceBetween, pointOf, valueOf, type WeightedColumn } from './mix.js';

const MOST_IDLE_ROUNDS = 10;
const MOST_SWEEPS = 20;
const STEPS_PER_BLOCK = 2;
/** The master is solved until its error is within this share of the gain that it promises. */
const MASTER_ACCURACY = 0.3;

export class Bundle {
  /** By item, and last for the count. */
  readonly multipliers: Float64Array;

  private blocks: Entry[][];
  private readonly countRow: number;
  private countRange: [number, number] = [0, 0];
  private countScale = 0;
  private slack = 0;

  constructor(
    private readonly scale: Float64Array,
    private domain: Domain,
    columns: WeightedColumn[][],
    private readonly monitor: Monitor,
  ) {
    this.countRow = scale.length;
    this.multipliers = new Float64Array(scale.length + 1);
    this.blocks = [];
    this.reset(domain, columns);
  }

  /** Whether the limits on the number of DCs rule anything out. */
  get isCounting(): boolean {
    return this.countScale > 0;
  }

  /** How many DCs the mix opens. */
  get openCount(): number {
    let count = 0;
    for (const block of this.blocks)
      for (const { column, weight } of block) if (column !== SHUT) count += weight;
    return count;
  }

  /** The columns must be allowed by the domain. */
  reset(domain: Domain, columns: WeightedColumn[][]): void {
    const open = countDcs(domain.dcs, OPEN);
    const most = open + countDcs(domain.dcs, FREE);
    this.domain = domain;
    this.countRange = [Math.max(open, domain.minOpen), Math.min(most, domain.maxOpen)];
    const counting = domain.minOpen > open || domain.maxOpen < most;
    this.countScale = counting
      ? this.scale.reduce((sum, size) => sum + size, 0) /
          Math.max(1, Math.min(most, domain.maxOpen, Math.max(open, domain.minOpen) || Infinity)) || 1
      : 0;
    this.blocks = columns.map((list, dc) => {
      if (domain.dcs[dc] === CLOSED) return [];
      const block = list.map(({ column, weight }) => new Entry(column, weight));
      const missing = Math.max(0, 1 - block.reduce((sum, { weight }) => sum + weight, 0));
      if (domain.dcs[dc] === FREE) block.push(new Entry(SHUT, missing));
      else block.reduce((a, b) => (b.weight > a.weight ? b : a)).weight += missing;
      return block;
    });
  }

  add(dc: number, column: Column): void {
    this.blocks[dc].push(new Entry(column, 0));
  }

  /** The DC's best column at these multipliers. */
  bestColumn(dc: number, multipliers: Float64Array): { column: Column | null; value: number } {
    let best: Column | null = null;
    let least = Infinity;
    for (const { column } of this.blocks[dc]) {
      const value = column === SHUT ? Infinity : valueOf(column, multipliers);
      if (value < least) {
        best = column;
        least = value;
      }
    }
    return { column: best, value: least };
  }

  /** The dual function as the known columns have it, which is never below the true one. */
  modelValue(multipliers: Float64Array): number {
    const countPrice = multipliers[this.countRow];
    let value = countPrice * this.countRange[countPrice > 0 ? 0 : 1];
    for (let item = 0; item < this.countRow; item++) value += multipliers[item];
    this.domain.dcs.forEach((state, dc) => {
      if (state === CLOSED) return;
      const ifOpen = this.bestColumn(dc, multipliers).value - countPrice;
      value += state === OPEN ? ifOpen : Math.min(0, ifOpen);
    });
    return value;
  }

  /** Sets the multipliers, and returns an upper estimate of what they gain over the centre's value. */
  solve(centre: Float64Array, centreValue: number, stepSize: number): number {
    this.startFrom(centre, stepSize);
    let gain = 0;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      for (let pass = 0; pass < 3; pass++) {
        for (const block of this.blocks) this.improveBlock(block, stepSize, pass === 0);
        this.moveSlack(stepSize);
      }
      gain = this.mixedValue() - centreValue;
      const error = gain + centreValue - this.modelValue(this.multipliers);
      if (error <= MASTER_ACCURACY * gain) break;
    }
    this.dropIdle();
    return gain;
  }

  columns(): WeightedColumn[][] {
    return this.blocks.map((block) =>
      block.filter(({ column }) => column !== SHUT).map(({ column, weight }) => ({ column, weight })),
    );
  }

  point(): FractionalPoint {
    return pointOf(this.blocks, this.countRow);
  }

  private startFrom(centre: Float64Array, stepSize: number): void {
    const { multipliers, scale, countRow } = this;
    for (let item = 0; item < countRow; item++) multipliers[item] = centre[item] + stepSize * scale[item];
    this.slack = 0;
    multipliers[countRow] = this.isCounting ? centre[countRow] : 0;
    for (const block of this.blocks) {
      for (const { column, weight } of block) if (weight > 0) this.serve(column, weight * stepSize);
    }
    this.moveSlack(stepSize);
  }

  private serve(column: Column, amount: number): void {
    const { multipliers, scale } = this;
    const { items } = column;
    for (let n = 0; n < items.length; n++) multipliers[items[n]] -= amount * scale[items[n]];
    if (column !== SHUT) multipliers[this.countRow] -= amount * this.countScale;
  }

  private moveSlack(stepSize: number): void {
    if (!this.isCounting) return;
    const [least, most] = this.countRange;
    const step = stepSize * this.countScale;
    const free = this.slack - this.multipliers[this.countRow] / step;
    const slack = Math.min(most, Math.max(least, free));
    this.multipliers[this.countRow] = (slack - free) * step;
    this.slack = slack;
  }

  private improveBlock(block: Entry[], stepSize: number, withIdle: boolean): void {
    const { multipliers } = this;
    for (let step = 0; step < STEPS_PER_BLOCK; step++) {
      let best: Entry | null = null;
      let worst: Entry | null = null;
      for (let n = 0; n < block.length; n++) {
        const entry = block[n];
        if (entry.weight === 0 && !withIdle) continue;
        if (entry.weight === 1 && !withIdle) return;
        entry.value =
          entry.column === SHUT ? 0 : valueOf(entry.column, multipliers) - multipliers[this.countRow];
        this.monitor.work += 0.2 + entry.column.items.length / 20;
        if (best === null || entry.value < best.value) best = entry;
        if (entry.weight > 0 && (worst === null || entry.value > worst.value)) worst = entry;
      }
      if (best === null || worst === null || worst.value <= best.value) return;
      const opensOrShuts = best.column === SHUT || worst.column === SHUT;
      const distance =
        distanceBetween(best.column, worst.column, this.scale) + (opensOrShuts ? this.countScale : 0);
      const shift = Math.min(worst.weight, (worst.value - best.value) / (stepSize * distance));
      best.weight += shift;
      worst.weight -= shift;
      this.serve(best.column, shift * stepSize);
      this.serve(worst.column, -shift * stepSize);
      withIdle = false;
    }
  }

  /** The Lagrangian of the current mix at the current multipliers. */
  private mixedValue(): number {
    const { multipliers, countRow } = this;
    let value = multipliers[countRow] * this.slack;
    for (let item = 0; item < countRow; item++) value += multipliers[item];
    for (const block of this.blocks) {
      for (const { column, weight } of block) {
        if (weight > 0 && column !== SHUT)
          value += weight * (valueOf(column, multipliers) - multipliers[countRow]);
      }
    }
    return value;
  }

  private dropIdle(): void {
    this.blocks = this.blocks.map((block) => {
      for (const entry of block) entry.idleRounds = entry.weight > 0 ? 0 : entry.idleRounds + 1;
      const newest = block[block.length - 1];
      return block.filter(
        (entry) => entry.idleRounds <= MOST_IDLE_ROUNDS || entry.column === SHUT || entry === newest,
      );
    });
  }
}
