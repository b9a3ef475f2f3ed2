import type { DcRow } from '../problem/dc-rows.js';
import type { Problem } from '../problem/problem.js';

/** A point of the dual. Only the items' multipliers may be negative. */
export interface Multipliers {
  items: Float64Array;
  /** By DC, then limit. Empty unless the limits are priced. */
  limits: Float64Array;
  /** By DC row. */
  rows: Float64Array;
}

export function copyOf({ items, limits, rows }: Multipliers): Multipliers {
  return { items: items.slice(), limits: limits.slice(), rows: rows.slice() };
}

/** By limit. */
export function pricesAt({ limitCount }: Problem, { limits }: Multipliers, dc: number): Float64Array | null {
  return limits.length > 0 ? limits.subarray(dc * limitCount, (dc + 1) * limitCount) : null;
}

/** The part of the dual that no choice affects. */
export function constantOf(multipliers: Multipliers, rows: DcRow[]): number {
  let sum = 0;
  for (let item = 0; item < multipliers.items.length; item++) sum += multipliers.items[item];
  for (let row = 0; row < rows.length; row++) sum += multipliers.rows[row] * rows[row].least;
  return sum;
}

/** What opening a DC adds to the dual before it serves anything. `capacities` is by DC, then limit. */
export function openingValue(
  { fixedCost, limitCount }: Problem,
  capacities: Float64Array,
  multipliers: Multipliers,
  rows: DcRow[],
  dc: number,
): number {
  let value = fixedCost[dc];
  for (let row = 0; row < rows.length; row++) value -= multipliers.rows[row] * rows[row].coefficients[dc];
  for (let n = dc * limitCount; n < (dc + 1) * limitCount && capacities.length > 0; n++)
    value -= multipliers.limits[n] * capacities[n];
  return value;
}
