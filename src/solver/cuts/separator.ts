import type { Formulation } from '../lp/formulation.js';
import type { CutFamily } from '../types.js';

/** Σ values·columns ≥ 0, which every feasible plan obeys. */
export interface Cut {
  family: CutFamily;
  columns: number[];
  values: number[];
}

/** The LP's answer at one DC. */
export interface DcPoint {
  dc: number;
  /** All that the DC has lanes to, by falling share. */
  items: Int32Array;
  /** By item. */
  shares: Float64Array;
  /** By column. */
  values: Float64Array;
}

/** Gives cuts that the point may break. The caller keeps those that it does. */
export type Separator = (point: DcPoint) => Cut[];
export type SeparatorFactory = (formulation: Formulation) => Separator;

/** Below this, a share is rounding. */
export const ZERO_SHARE = 1e-9;

/** Adds coefficient(item)·y for each of the items. */
export function withLanes(
  cut: Cut,
  formulation: Formulation,
  dc: number,
  items: Iterable<number>,
  coefficient: (item: number) => number,
): Cut {
  for (const item of items) {
    const value = coefficient(item);
    if (value === 0) continue;
    cut.columns.push(formulation.lane(dc, item));
    cut.values.push(value);
  }
  return cut;
}
