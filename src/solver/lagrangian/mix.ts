/** The columns of one block with their shares, as the bundle mixes them. */
import type { Column } from '../subproblem/pricer.js';
import type { Multipliers } from './multipliers.js';

export interface Mixed {
  column: Column;
  /** The shares of a block sum to 1. */
  share: number;
}

export class Entry implements Mixed {
  /** At the last look. */
  value = NaN;
  idleSteps = 0;

  constructor(
    readonly column: Column,
    public share: number,
  ) {}
}

export class Block {
  /** `room` and `throughput` are its limits' places among the multipliers, or -1 where limits are not priced. */
  constructor(
    readonly entries: Entry[],
    readonly room: number,
    readonly throughput: number,
  ) {}

  valueOf({ items, cost, space, flow }: Column, multipliers: Multipliers): number {
    const earnings = multipliers.items;
    let value = cost;
    if (this.room >= 0)
      value += multipliers.limits[this.room] * space + multipliers.limits[this.throughput] * flow;
    for (let n = 0; n < items.length; n++) value -= earnings[items[n]];
    return value;
  }

  /** Brings every entry's value up to date, and returns the best. */
  revalue(multipliers: Multipliers): Entry {
    const { entries } = this;
    let best = entries[0];
    for (let n = 0; n < entries.length; n++) {
      entries[n].value = this.valueOf(entries[n].column, multipliers);
      if (entries[n].value < best.value) best = entries[n];
    }
    return best;
  }
}

/** The sum of the scales of the items that only one of two columns has. */
export function distanceBetween({ items: a }: Column, { items: b }: Column, scale: Float64Array): number {
  let sum = 0;
  let m = 0;
  let n = 0;
  while (m < a.length && n < b.length) {
    if (a[m] < b[n]) sum += scale[a[m++]];
    else if (a[m] > b[n]) sum += scale[b[n++]];
    else {
      m++;
      n++;
    }
  }
  while (m < a.length) sum += scale[a[m++]];
  while (n < b.length) sum += scale[b[n++]];
  return sum;
}
