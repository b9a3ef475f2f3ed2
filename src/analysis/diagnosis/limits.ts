/** Why there is no plan although every customer has a lane: room, throughput, sites, maxOpenDcs, or several together. */
import type { Model } from '../../model/model.js';
import { applyChanges } from '../../scenario/changes/apply.js';
import { joinWords } from '../../scenario/messages/wording.js';
import { availableDcs } from './count.js';
import { finiteLimits } from './loads.js';
import { adviseOnCount, type CountAdvice } from './more-dcs.js';
import { adviseOnRoom } from './more-room.js';
import { adviseOnSites, sharesSites } from './more-sites.js';
import type { Prober } from './probe.js';
import { type Advice, type Reason, reason, type ReasonCode } from './reason.js';
import { maxOpenDcsOf, withoutLimits } from './relaxed.js';
import { joinRemedies, mendedBy, withCheckedRemedy } from './remedy.js';

/** Where more limits than this are too low, one factor for all is the clearer advice. */
const MOST_LIMITS_RAISED = 3;

/** Gives the plain reasons and what the trials add: one at least. */
export async function explainLimits(model: Model, plain: Reason[], prober: Prober): Promise<Reason[]> {
  const local = joinRemedies(plain);
  const isLocal =
    plain.length > 0 && plain.every(({ remedy }) => remedy.length > 0) && local.length <= MOST_LIMITS_RAISED;
  if (isLocal && (await prober.anyPlan(applyChanges(model.scenario, local), 0.25))) {
    return mendedBy(plain, local);
  }

  const ofLimits = await advise(model, prober);
  const ofSites = await adviseOnSites(model, prober);
  const advice = [...ofLimits, ...ofSites];
  // A plain reason is the sharper cause where it is the only one of its kind, and so is the advice.
  const soleCause = ({ code }: Reason): Reason | undefined => {
    const [known, given] = [plain, advice].map((list) => list.filter((each) => each.code === code));
    return known.length === 1 && given.length === 1 ? known[0] : undefined;
  };
  const reasons = [
    ...plain.filter((each) => !soleCause(each)),
    ...advice.map((each) => withCause(each, soleCause(each))),
  ];
  if (reasons.length === 0) return [unmeasured(model)];
  const whole = [...ofSites, ...ofLimits].findLast(({ remedyChecked }) => remedyChecked);
  return whole ? withCheckedRemedy(reasons, whole.remedy) : reasons;
}

function limitsCount(model: Model): boolean {
  return (model.book.settings.maxOpenDcs ?? Infinity) < availableDcs(model);
}

function limitsRoom(model: Model): boolean {
  return finiteLimits(model).length > 0;
}

async function advise(model: Model, prober: Prober): Promise<Advice[]> {
  const { advice, cover }: CountAdvice = limitsCount(model)
    ? await adviseOnCount(model, prober)
    : { advice: [], cover: await prober.anyPlan(withoutLimits(model.scenario), 0.5) };
  if (!cover || !limitsRoom(model)) return advice;
  const count = cover.openDcs.length;
  const isCovered = count <= (model.book.settings.maxOpenDcs ?? Infinity);
  if (!isCovered && advice.some(({ remedyChecked }) => remedyChecked)) return advice;
  return [...advice, ...(await adviseOnRoom(model, prober, cover, isCovered ? [] : maxOpenDcsOf(count)))];
}

function withCause({ cause, ...advice }: Advice, known?: Reason): Reason {
  const { products, retailers } = known ?? advice;
  const dcs = [...new Set([...(known?.dcs ?? []), ...advice.dcs])];
  return { ...advice, products, retailers, dcs, message: `${known?.message ?? cause} ${advice.message}` };
}

function unmeasured(model: Model): Reason {
  const fields = new Set(finiteLimits(model).map(({ field }) => field));
  const suspects: [isSet: boolean, ReasonCode, string][] = [
    [fields.has('capacity'), 'NOT_ENOUGH_CAPACITY', "the DCs' capacities"],
    [fields.has('throughput'), 'NOT_ENOUGH_THROUGHPUT', "the DCs' throughputs"],
    [limitsCount(model), 'MAX_OPEN_DCS', `a maxOpenDcs of ${model.book.settings.maxOpenDcs}`],
    [sharesSites(model), 'SITE_CONFLICT', 'one DC on each site'],
  ];
  const rules = suspects.filter(([isSet]) => isSet);
  const message = `Every demand that must be served has a lane, but no assignment keeps to ${joinWords(rules.map(([, , words]) => words))}. The run stopped before it found how much more would do.`;
  return reason(model, rules[0]?.[1] ?? 'MAX_OPEN_DCS', message, []);
}
