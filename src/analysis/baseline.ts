/** A plan against today's network: what it saves, what the change costs, and what changes. */
import { buildModel, type Model } from '../model/model.js';
import type { Costs, Network, Plan } from '../model/plan.js';
import { positionOf } from '../scenario/tables/codes.js';
import type { Scenario } from '../scenario/types.js';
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

export function baselineOf(model: Model, today: Today, plan: Plan | null): Baseline {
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

/** A run stores today's network and its plan. This puts them together as `solve` does. */
export function storedBaseline(scenario: Scenario, today: Today | null, plan: Plan | null): Baseline | null {
  return today && baselineOf(buildModel(scenario), today, plan);
}

/** It needs only the plan's costs, so that lists of runs need not read plans. */
export function savingOf(today: Today | null, after: Costs | null): Saving {
  if (!today || !after) return { saving: null, oneOffCost: null, paybackPeriods: null };
  const { costs: before, horizonPeriods } = today;
  const { total, change } = after;
  // Without the digits that dividing by the horizon and multiplying again has disturbed.
  const oneOffCost = Number((change * horizonPeriods).toPrecision(14));
  if (!before) return { saving: null, oneOffCost, paybackPeriods: null };
  const difference = before.total - (total - change);
  const saving = Math.abs(difference) > LEAST_SAVING * before.total ? difference : 0;
  return { saving, oneOffCost, paybackPeriods: saving > 0 ? oneOffCost / saving : null };
}

export function dcChangesOf(today: Today, openDcs: string[] | null): DcChanges {
  return openDcs ? dcChanges(today.openDcs, openDcs) : dcChanges([], []);
}

function movesOf(model: Model, today: Today, plan: Network): BaselineMove[] {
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
