/** How many DCs it takes, found by solving with a cost of 1 for each open DC and none for the rest. */
import type { Model } from '../../model/model.js';
import type { Plan } from '../../model/plan.js';
import { countOf, listCodes } from '../../scenario/messages/wording.js';
import { allowsPlan, type Prober } from './probe.js';
import { type Advice, reason } from './reason.js';
import { countingDcs, maxOpenDcsOf, withoutLimits, withoutMaxOpenDcs } from './relaxed.js';

export interface CountAdvice {
  advice: Advice[];
  /** A plan that keeps every rule but room, throughput and maxOpenDcs, with as few DCs as were found to do. */
  cover: Plan | null;
}

export async function adviseOnCount(model: Model, prober: Prober): Promise<CountAdvice> {
  const { scenario } = model;
  const { maxOpenDcs = Infinity } = scenario.settings;
  const counting = countingDcs(withoutMaxOpenDcs(scenario));
  const covering = await prober.bestPlan(withoutLimits(counting), 0.3);
  const cover = covering?.plan ?? null;
  if (!cover) return { advice: [], cover };

  const works = (plan: Plan | null | undefined): plan is Plan =>
    !!plan &&
    plan.openDcs.length > maxOpenDcs &&
    allowsPlan(scenario, maxOpenDcsOf(plan.openDcs.length), plan);
  let plan: Plan | null | undefined = cover;
  if (!works(plan)) plan = (await prober.bestPlan(counting, 0.3))?.plan;
  // Without order costs, a DC may be filled to the brim, which leaves no room for real orders.
  if (plan && !works(plan)) plan = await prober.anyPlan(withoutMaxOpenDcs(scenario), 0.3);

  const least = Math.ceil((covering?.progress.bound ?? 0) - 1e-6);
  const limitsThroughput = scenario.dcs.some(({ throughput }) => throughput !== undefined);
  const why =
    least > maxOpenDcs
      ? `it takes ${least < cover.openDcs.length ? 'at least ' : ''}${countOf(least, 'DC')} to reach every retailer`
      : `so few DCs cannot both reach every retailer and ${limitsThroughput ? 'keep within their room and throughput' : 'hold the stock'}`;
  const counted = scenario.dcs.some(({ status }) => status === 'OPEN')
    ? ', counting those that must be OPEN'
    : '';
  const cause = `maxOpenDcs is ${maxOpenDcs}, but ${why}${counted}.`;
  if (!works(plan)) {
    const advice = { ...reason(model, 'MAX_OPEN_DCS', 'Raising it alone was not found to do.', []), cause };
    return { advice: least > maxOpenDcs ? [advice] : [], cover };
  }
  const dcs = plan.openDcs.map(({ dc }) => dc);
  const message = `A maxOpenDcs of ${dcs.length} would do: there is a plan that opens ${listCodes(dcs)}.`;
  return {
    advice: [
      {
        ...reason(model, 'MAX_OPEN_DCS', message, [], maxOpenDcsOf(dcs.length)),
        remedyChecked: true,
        dcs,
        cause,
      },
    ],
    cover,
  };
}
