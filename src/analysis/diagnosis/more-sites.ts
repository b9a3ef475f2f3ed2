/** Which sites would have to take more than one DC, found by solving as if none were shared. */
import type { Model } from '../../model/model.js';
import type { Plan } from '../../model/plan.js';
import { type Prober, allowsPlan } from './probe.js';
import { type Advice, type Reason, reason } from './reason.js';
import { countingDcs, withoutLimits, withoutMaxOpenDcs, withoutSites } from './relaxed.js';
import { describeRemedy } from './remedy.js';
import { describeRivals, rivalsAmong, separate } from './sites.js';

export function sharesSites(model: Model): boolean {
  return rivalsAmong(model, (dc) => model.book.dcs[dc].status !== 'CLOSED').length > 0;
}

/** Sites that keep retailers out of reach, however many DCs open and however large they are. */
export async function sitesInTheWay(model: Model, prober: Prober): Promise<Reason[]> {
  if (!sharesSites(model)) return [];
  const unlimited = countingDcs(withoutLimits(withoutMaxOpenDcs(model.scenario)));
  if ((await prober.firstPlan(unlimited, 0.2))?.outcome !== 'INFEASIBLE') return [];
  const plan = (await prober.bestPlan(withoutSites(unlimited), 0.2))?.plan;
  return plan ? [conflictIn(model, plan, 'No choice of one DC on each site reaches every retailer.')] : [];
}

/** Where it is enough to let the rivals of some sites open together. */
export async function adviseOnSites(model: Model, prober: Prober): Promise<Advice[]> {
  if (!sharesSites(model)) return [];
  const apart = withoutSites(model.scenario);
  const works = (plan: Plan): boolean => allowsPlan(apart, [], plan);
  let plan = (await prober.bestPlan(countingDcs(apart), 0.15))?.plan;
  // Without order costs, a DC may be filled to the brim, which leaves no room for real orders.
  if (plan && !works(plan)) plan = await prober.anyPlan(apart, 0.15);
  if (!plan) return [];
  const conflict = conflictIn(model, plan, 'With one DC on each site, the other limits cannot be kept.');
  if (!allowsPlan(model.scenario, conflict.remedy, plan)) return [];
  const message = `With ${describeRemedy(conflict.remedy)}, a plan was found and checked.`;
  return [{ ...conflict, cause: conflict.message, message, remedyChecked: true }];
}

function conflictIn(model: Model, plan: Plan, headline: string): Reason {
  const open = new Set(plan.openDcs.map(({ dc }) => dc));
  const groups = rivalsAmong(model, (dc) => open.has(model.book.dcs[dc].code));
  return reason(
    model,
    'SITE_CONFLICT',
    [headline, ...groups.map((rivals) => describeRivals(model, rivals))].join(' '),
    groups.flat().map((dc) => ({ dc })),
    groups.flatMap((rivals) => separate(model, rivals)),
  );
}
