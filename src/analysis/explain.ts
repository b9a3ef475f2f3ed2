/**
 * Why a scenario has no plan. Once every customer has a lane and minOpenDcs can be met, only capacity and
 * maxOpenDcs are left, and trial solves find values for them that do.
 */
import type { Model } from '../model/model.js';
import { availableDcs } from './diagnosis/count.js';
import { adviseOnCount, type CountAdvice, maxOpenDcsOf } from './diagnosis/more-dcs.js';
import { adviseOnRoom, withoutCapacities } from './diagnosis/more-room.js';
import type { Prober } from './diagnosis/probe.js';
import { type Advice, type Reason, reason, type ReasonCode } from './diagnosis/reason.js';

const BEYOND_TRIALS: ReasonCode[] = [
  'UNREACHABLE_DEMAND',
  'NO_COMMON_DC',
  'FORCED_LANES_CONFLICT',
  'MIN_OPEN_DCS',
];

/** For a scenario that is known to have no plan. Gives the plain reasons and what the trials add: one at least. */
export async function explain(model: Model, plain: Reason[], prober: Prober): Promise<Reason[]> {
  if (plain.some(({ code }) => BEYOND_TRIALS.includes(code))) return plain;
  const { dcs, settings } = model.book;
  const { maxOpenDcs = Infinity } = settings;
  const limitsCount = maxOpenDcs < availableDcs(model);
  const limitsRoom = dcs.some(({ capacity, status }) => capacity !== undefined && status !== 'CLOSED');

  const { advice, cover }: CountAdvice = limitsCount
    ? await adviseOnCount(model, prober)
    : { advice: [], cover: await prober.anyPlan(withoutCapacities(model.scenario), 0.5) };
  if (limitsRoom && cover) {
    const isCovered = cover.openDcs.length <= maxOpenDcs;
    if (isCovered || !advice.some(({ remedy }) => remedy.length > 0)) {
      advice.push(
        ...(await adviseOnRoom(model, prober, cover, isCovered ? [] : maxOpenDcsOf(cover.openDcs.length))),
      );
    }
  }
  const reasons = [
    ...plain.filter(({ code }) => !advice.some((each) => each.code === code)),
    ...advice.map((each) =>
      withCause(
        each,
        plain.find(({ code }) => code === each.code),
      ),
    ),
  ];
  return reasons.length > 0 ? reasons : [unmeasured(model, limitsRoom, limitsCount)];
}

function withCause({ cause, ...advice }: Advice, known: Reason | undefined): Reason {
  const dcs = [...new Set([...(known?.dcs ?? []), ...advice.dcs])];
  return {
    ...(known ?? advice),
    dcs,
    remedy: advice.remedy,
    message: `${known?.message ?? cause} ${advice.message}`,
  };
}

function unmeasured(model: Model, limitsRoom: boolean, limitsCount: boolean): Reason {
  const within = limitsCount ? ` with a maxOpenDcs of ${model.book.settings.maxOpenDcs}` : '';
  const cause = limitsRoom
    ? `no assignment fits the DCs' capacities${within}`
    : `they cannot all be reached${within}`;
  const message = `Every demand has a lane, but ${cause}. The run stopped before it found how much more would do.`;
  return reason(model, limitsRoom ? 'NOT_ENOUGH_CAPACITY' : 'MAX_OPEN_DCS', message, []);
}
