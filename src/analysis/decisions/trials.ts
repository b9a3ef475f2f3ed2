/** The networks in one future. */
import { buildModel, type Model } from '../../model/model.js';
import type { Network, Plan } from '../../model/plan.js';
import { joinKey } from '../../scenario/tables/rows.js';
import type { Scenario } from '../../scenario/types.js';
import type { Budget } from '../../solver/alternatives/budget.js';
import { GivenDcs } from '../../solver/alternatives/given-dcs.js';
import type { StopReason } from '../../solver/types.js';
import { codesOf } from './alternatives.js';
import { NOT_FOUND_IN_TIME, refuterOf, whyNotWithOnly } from './why-not.js';

/** What is known so far of one set of DCs in one future. */
export interface Trial {
  /** With the best assignments yet. */
  network: Network;
  total: number | null;
  reason: string | null;
  /** Null once it is proved. */
  stoppedBy: StopReason | null;
}

export function keyOf(network: Network): string {
  return joinKey(...codesOf(network).sort());
}

/**
 * One for each network. A DC that the base allows and this future does not is lost, and the network's other DCs must do
 * without it. Networks that are then the same share a trial. `refutation` says why the future has no plan at all.
 */
export function trialsIn(
  future: Scenario,
  base: Scenario,
  networks: Network[],
  optimum: Plan | null,
  refutation: string | null,
): Trial[] {
  const [allowedNow, allowedInBase] = [future, base].map(
    ({ dcs }) => new Set(dcs.filter(({ status }) => status !== 'CLOSED').map(({ code }) => code)),
  );
  const trials = new Map<string, Trial>();
  if (optimum)
    trials.set(keyOf(optimum), {
      network: optimum,
      total: optimum.costs.total,
      reason: null,
      stoppedBy: null,
    });
  return networks.map(({ openDcs, assignments }) => {
    const network = {
      openDcs: openDcs.filter(({ dc }) => allowedNow.has(dc) || !allowedInBase.has(dc)),
      assignments,
    };
    const missing = codesOf(network).find((dc) => future.dcs.every(({ code }) => code !== dc));
    const reason = refutation ?? (missing === undefined ? null : `This future has no DC ${missing}.`);
    const trial = trials.get(keyOf(network)) ?? {
      network,
      total: null,
      reason: reason ?? NOT_FOUND_IN_TIME,
      stoppedBy: reason ? null : 'NODE_LIMIT',
    };
    trials.set(keyOf(network), trial);
    return trial;
  });
}

export function unproved(trials: Trial[]): Trial[] {
  return [...new Set(trials)].filter(({ stoppedBy }) => stoppedBy !== null);
}

/** Searches on where a trial is not proved yet. */
export async function advance(
  future: Scenario,
  trials: Trial[],
  budget: Budget,
  nodeLimit?: number,
): Promise<void> {
  const open = unproved(trials);
  let model: Model | undefined;
  let givenDcs: GivenDcs | undefined;
  for (const [done, trial] of open.entries()) {
    const { spentBy } = budget;
    if (spentBy) {
      trial.stoppedBy = spentBy;
      continue;
    }
    model ??= buildModel(future);
    givenDcs ??= new GivenDcs(model, refuterOf(model));
    const options = { ...budget.share(1 / (open.length - done)), nodeLimit };
    const { best, stoppedBy } = await givenDcs.search(trial.network, options, budget.hooks);
    trial.stoppedBy = stoppedBy;
    if (best && best.plan.costs.total <= (trial.total ?? Infinity))
      Object.assign(trial, { network: best.plan, total: best.plan.costs.total, reason: null });
    else if (trial.total === null && !stoppedBy) trial.reason = whyNotWithOnly(model, codesOf(trial.network));
  }
}
