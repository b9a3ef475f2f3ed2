import type { Model } from '../../model/model.js';
import type { Served } from '../../model/placement.js';
import type { Finding } from '../../model/plan.js';
import { finding } from '../../model/rules.js';
import type { Change } from '../../scenario/changes/apply.js';

export const REASON_CODES = [
  'UNREACHABLE_DEMAND',
  'NO_COMMON_DC',
  'FORCED_LANES_CONFLICT',
  'DEMAND_TOO_LARGE',
  'DC_OVERLOADED',
  'NOT_ENOUGH_CAPACITY',
  'MAX_OPEN_DCS',
  'MIN_OPEN_DCS',
  'NOT_ENOUGH_THROUGHPUT',
  'SITE_CONFLICT',
] as const;
export type ReasonCode = (typeof REASON_CODES)[number];

/** Why a scenario has no plan. */
export interface Reason extends Finding<ReasonCode> {
  /** Changes that remove this obstacle, ready for a branch. Empty where none is known. */
  remedy: Change[];
  /** Whether a plan was found with the remedy made. It then removes every other obstacle too. */
  remedyChecked: boolean;
}

/** What trial solves add. The message says what would do, and `cause` goes before it unless a sharper one is known. */
export type Advice = Reason & { cause: string };

export function reason(
  model: Model,
  code: ReasonCode,
  message: string,
  rows: readonly Partial<Served>[],
  remedy: Change[] = [],
): Reason {
  return { ...finding(model, code, message, rows), remedy, remedyChecked: false };
}

/** Rounds up to a figure that is easy to read and that a message shows in full. */
export function roundUp(value: number, digits = 4): number {
  if (value <= 0) return 0;
  const nearest = Number(value.toPrecision(digits));
  if (nearest >= value) return nearest;
  return Number((nearest + 10 ** (Math.floor(Math.log10(nearest)) + 1 - digits)).toPrecision(digits));
}
