/** A plan against today's network: what it saves, what the change costs, and what changes. */
import type { Model } from '../model/model.js';
import type { Costs, Network } from '../model/plan.js';
import { positionOf } from '../scenario/codes.js';
import { networkOfToday, type Today } from './baseline/today.js';
import { dcChanges, type DcChanges, type Move, reassigned } from './compare.js';

/** Each is null without a plan. */
export interface Saving {
  /** Today's total less the plan's, without the plan's `change`. For a period. Null where today has no cost. */
  saving: number | null;
  oneOffCost: number | null;
  /** Null where nothing is saved. */
  paybackPeriods: number | null;
}

export type BaselineMove = Omit<Move, 'costChange'>;

/** The lists of DCs and moves are empty without a plan. */
export interface Baseline
  extends Pick<Today, 'costs' | 'brokenRules' | 'currency' | 'warnings'>, Saving, DcChanges {
  moves: BaselineMove[];
}

/** Of today's total. A smaller saving is rounding. */
const LEAST_SAVING = 1e-12;

export function baselineOf(model: Model, today: Today, plan: (Network & { costs: Costs }) | null): Baseline {
  const { costs, brokenRules, currency, warnings } = today;
  return {
    costs,
    brokenRules,
    ...savingOf(today, plan?.costs ?? null),
    ...dcChangesOf(today, plan?.openDcs.map(({ dc }) => dc) ?? null),
    moves: plan ? movesOf(model, today, plan) : [],
    currency,
    warnings,
  };
}

/** It needs only the plan's costs, so that lists of runs need not read plans. */
export function savingOf({ costs: before, horizonPeriods }: Today, after: Costs | null): Saving {
  if (!after) return { saving: null, oneOffCost: null, paybackPeriods: null };
  // Without the digits that dividing by the horizon and multiplying again has disturbed.
  const oneOffCost = Number((after.change * horizonPeriods).toPrecision(14));
  if (!before) return { saving: null, oneOffCost, paybackPeriods: null };
  const difference = before.total - (after.total - after.change);
  const saving = Math.abs(difference) > LEAST_SAVING * before.total ? difference : 0;
  return { saving, oneOffCost, paybackPeriods: saving > 0 ? oneOffCost / saving : null };
}

export function dcChangesOf(today: Today, openDcs: string[] | null): DcChanges {
  return openDcs ? dcChanges(today.openDcs, openDcs) : dcChanges([], []);
}

export function movesOf(model: Model, today: Today, plan: Network): BaselineMove[] {
  const { productIndex, retailerIndex } = model.book;
  return reassigned(networkOfToday(model, today).assignments, plan.assignments).map(
    ({ product, retailer, from, to }) => ({
      product,
      retailer,
      from: from?.dc ?? null,
      to: to?.dc ?? null,
      dailyDemand: model.demand[positionOf(productIndex, product)].mean[positionOf(retailerIndex, retailer)],
    }),
  );
}
