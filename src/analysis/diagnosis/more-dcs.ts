/** How many DCs it takes, found by solving with a cost of 1 for each open DC and next to none for the rest. */
import type { Model } from '../../model/model.js';
import type { Plan } from '../../model/plan.js';
import { applyChanges, type Change } from '../../scenario/changes.js';
import { setting } from '../../scenario/changes/types.js';
import type { Scenario } from '../../scenario/types.js';
import { countOf, listCodes } from '../../scenario/wording.js';
import { withoutStockCosts } from '../without-stock-costs.js';
import { withoutCapacities } from './more-room.js';
import { allowsPlan, type Prober } from './probe.js';
import { type Advice, reason } from './reason.js';

export function maxOpenDcsOf(count: number | null): Change[] {
  return [setting({ table: 'settings', field: 'maxOpenDcs' }, count)];
}

function countingDcs(scenario: Scenario): Scenario {
  const free = withoutStockCosts(applyChanges(scenario, maxOpenDcsOf(null)));
  return {
    ...free,
    dcs: free.dcs.map((dc) => ({ ...dc, fixedCost: 1 })),
    products: free.products.map((product) => ({ ...product, transportWeight: 0, decayRate: 0 })),
  };
}

export interface CountAdvice {
  advice: Advice[];
  /** A plan that keeps every rule but capacity and maxOpenDcs, with as few DCs as were found to do. */
  cover: Plan | null;
}

export async function adviseOnCount(model: Model, prober: Prober): Promise<CountAdvice> {
  const { scenario } = model;
  const { maxOpenDcs = Infinity } = scenario.settings;
  const counting = countingDcs(scenario);
  const covering = await prober.bestPlan(withoutCapacities(counting), 0.3);
  const cover = covering?.plan ?? null;
  if (!cover) return { advice: [], cover };

  const works = (plan: Plan | null | undefined): plan is Plan =>
    !!plan &&
    plan.openDcs.length > maxOpenDcs &&
    allowsPlan(scenario, maxOpenDcsOf(plan.openDcs.length), plan);
  let plan: Plan | null | undefined = cover;
  if (!works(plan)) plan = (await prober.bestPlan(counting, 0.3))?.plan;
  // Without order costs, a DC may be filled to the brim, which leaves no room for real orders.
  if (plan && !works(plan)) plan = await prober.anyPlan(applyChanges(scenario, maxOpenDcsOf(null)), 0.3);

  const least = Math.ceil((covering?.progress.bound ?? 0) - 1e-6);
  const why =
    least > maxOpenDcs
      ? `it takes ${least < cover.openDcs.length ? 'at least ' : ''}${countOf(least, 'DC')} to reach every retailer`
      : 'so few DCs cannot both reach every retailer and hold the stock';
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
