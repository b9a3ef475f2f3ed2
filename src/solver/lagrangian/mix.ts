/** A DC's columns with their weights, as the bundle mixes them. */
import type { FractionalPoint } from '../problem/solution.js';
import type { Column } from '../subproblem/pricer.js';

export interface WeightedColumn {
  column: Column;
  weight: number;
}

export class Entry {
  /** cost − λ·y at the last look. */
  value = 0;
  idleRounds = 0;

  constructor(
    readonly column: Column,
    public weight: number,
  ) {}
}

/** Stands for a DC that stays shut. */
export const SHUT: Column = { items: new Int32Array(0), cost: 0, price: 0 };

export function valueOf({ items, cost }: Column, multipliers: Float64Array): number {
  let value = cost;
  for (let n = 0; n < items.length; n++) value -= multipliers[items[n]];
  return value;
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

/** `blocks` is by DC. */
export function pointOf(blocks: Entry[][], itemCount: number): FractionalPoint {
  const open = new Float64Array(blocks.length);
  const lanes: FractionalPoint['lanes'] = [];
  const shares = new Float64Array(itemCount);
  blocks.forEach((block, dc) => {
    const used = block.filter(({ column, weight }) => weight > 0 && column !== SHUT);
    for (const { column, weight } of used) {
      open[dc] += weight;
      for (const item of column.items) shares[item] += weight;
    }
    for (const { column } of used) {
      for (const item of column.items) {
        if (shares[item] > 0) lanes.push({ dc, item, share: shares[item] });
        shares[item] = 0;
      }
    }
  });
  return { open, lanes };
}
