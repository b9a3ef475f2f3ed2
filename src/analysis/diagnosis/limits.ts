/** Why there is no plan although every customer has a lane: capacity, maxOpenDcs, or the two together. */
import type { Model } from '../../model/model.js';
import { applyChanges } from '../../scenario/changes.js';
import { availableDcs } from './count.js';
import { adviseOnCount, type CountAdvice, maxOpenDcsOf } from './more-dcs.js';
import { adviseOnRoom, withoutCapacities } from './more-room.js';
import type { Prober } from './probe.js';
import { type Advice, type Reason, reason } from './reason.js';
import { joinRemedies, mendedBy, withCheckedRemedy } from './remedy.js';

/** Where more DCs than this are too small, one factor for all is the clearer advice. */
const MOST_DCS_ENLARGED = 3;

/** Gives the plain reasons and what the trials add: one at least. */
export async function explainLimits(model: Model, plain: Reason[], prober: Prober): Promise<Reason[]> {
  const local = joinRemedies(plain);
  const isLocal =
    plain.length > 0 && plain.every(({ remedy }) => remedy.length > 0) && local.length <= MOST_DCS_ENLARGED;
  if (isLocal && (await prober.anyPlan(applyChanges(model.scenario, local), 0.25))) {
    return mendedBy(plain, local);
  }

  const advice = await advise(model, prober);
  const reasons = [
    ...plain.filter(({ code }) => !advice.some((each) => each.code === code)),
    ...advice.map((each) => withCause(each, plain)),
  ];
  if (reasons.length === 0) return [unmeasured(model)];
  const whole = advice.findLast(({ remedyChecked }) => remedyChecked);
  return whole ? withCheckedRemedy(reasons, whole.remedy) : reasons;
}

function limitsCount(model: Model): boolean {
  return (model.book.settings.maxOpenDcs ?? Infinity) < availableDcs(model);
}

function limitsRoom({ book }: Model): boolean {
  return book.dcs.some(({ capacity, status }) => capacity !== undefined && status !== 'CLOSED');
}

async function advise(model: Model, prober: Prober): Promise<Advice[]> {
  const { advice, cover }: CountAdvice = limitsCount(model)
    ? await adviseOnCount(model, prober)
    : { advice: [], cover: await prober.anyPlan(withoutCapacities(model.scenario), 0.5) };
  if (!cover || !limitsRoom(model)) return advice;
  const count = cover.openDcs.length;
  const isCovered = count <= (model.book.settings.maxOpenDcs ?? Infinity);
  if (!isCovered && advice.some(({ remedyChecked }) => remedyChecked)) return advice;
  return [...advice, ...(await adviseOnRoom(model, prober, cover, isCovered ? [] : maxOpenDcsOf(count)))];
}

function withCause({ cause, ...advice }: Advice, plain: Reason[]): Reason {
  const known = plain.find(({ code }) => code === advice.code);
  const { products, retailers } = known ?? advice;
  const dcs = [...new Set([...(known?.dcs ?? []), ...advice.dcs])];
  return { ...advice, products, retailers, dcs, message: `${known?.message ?? cause} ${advice.message}` };
}

function unmeasured(model: Model): Reason {
  const within = limitsCount(model) ? ` with a maxOpenDcs of ${model.book.settings.maxOpenDcs}` : '';
  const cause = limitsRoom(model)
    ? `no assignment fits the DCs' capacities${within}`
    : `they cannot all be reached${within}`;
  const message = `Every demand has a lane, but ${cause}. The run stopped before it found how much more would do.`;
  return reason(model, limitsRoom(model) ? 'NOT_ENOUGH_CAPACITY' : 'MAX_OPEN_DCS', message, []);
}
