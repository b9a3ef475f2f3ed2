/** Today's network, costed once before the search. It is small enough to store with a run. */
import { currentNetwork } from '../../model/current-network.js';
import { evaluate } from '../../model/evaluate.js';
import type { Model } from '../../model/model.js';
import type { Costs, Network, PlanWarning, Violation } from '../../model/plan.js';
import { finding } from '../../model/rules.js';
import { partialBaseline } from '../../model/warnings.js';
import { InputError } from '../../scenario/messages/problems.js';
import { placeTheRest, type Effort } from './place-the-rest.js';

export interface Today {
  /** Null where it cannot be costed, and then `brokenRules` says why. */
  costs: Costs | null;
  brokenRules: Violation[];
  warnings: PlanWarning[];
  openDcs: string[];
  /** The assignments that were chosen for demands without a current DC. The scenario has the others. */
  placed: Network['assignments'];
  horizonPeriods: number;
  currency: string | null;
}

/** Null where no demand has a current DC. */
export async function costToday(model: Model, effort: Effort): Promise<Today | null> {
  const given = currentNetwork(model);
  if (!given) return null;
  const warnings = partialBaseline(model);
  const today = {
    warnings,
    openDcs: given.openDcs.map(({ dc }) => dc),
    horizonPeriods: model.book.settings.horizonPeriods,
    currency: model.book.settings.currency ?? null,
  };
  try {
    const placed = warnings.length > 0 ? await placeTheRest(model, given, effort) : [];
    const { plan, violations } = evaluate(model, networkOfToday(model, { ...today, placed }));
    const costed = violations.every(({ code }) => code !== 'NO_TIME_TO_SHIP');
    return { costs: costed ? plan.costs : null, brokenRules: violations, placed, ...today };
  } catch (error) {
    // Only a lane that is closed may lack its figures.
    if (!(error instanceof InputError)) throw error;
    const brokenRules = error.problems.map(({ message }) => finding(model, 'LANE_RULED_OUT', message, []));
    return { costs: null, brokenRules, placed: [], ...today };
  }
}

export function networkOfToday(
  model: Model,
  { openDcs, placed }: Pick<Today, 'openDcs' | 'placed'>,
): Network {
  return {
    openDcs: openDcs.map((dc) => ({ dc })),
    assignments: [...(currentNetwork(model)?.assignments ?? []), ...placed],
  };
}
