import { evaluate, type Evaluation } from '../model/evaluate.js';
import { buildModel, type Model } from '../model/model.js';
import { LaneBook } from '../scenario/in-force/lanes.js';
import type { Lane, Scenario } from '../scenario/types.js';
import { search } from '../solver/search.js';
import type { Outcome, SolveOptions } from '../solver/types.js';
import { withLanes } from './with-lanes.js';
import { withoutStockCosts } from './without-stock-costs.js';

export interface LocationOnlyResult {
  /** Of the search under the location-only costs. */
  outcome: Outcome;
  costed: Evaluation | null;
}

/** The network that a model blind to the cost of stock would choose, costed in full. */
export async function locationOnlyPlan(
  scenario: Scenario,
  options?: SolveOptions,
): Promise<LocationOnlyResult> {
  const model = buildModel(scenario);
  const { outcome, plan } = await search(buildModel(withoutStockCosts(withFreeWaiting(model))), options);
  return { outcome, costed: plan && evaluate(model, plan) };
}

/** The scenario with no expiry or decay in DCs, and the same lanes at the same costs. */
function withFreeWaiting({ scenario, book }: Model): Scenario {
  if (book.settings.freshness !== 'PRICED') return scenario;
  const unpriced: Scenario = {
    ...scenario,
    settings: { ...scenario.settings, freshness: 'ALLOWANCE' },
    products: scenario.products.map(({ storageDays = 0, shelfLifeDays, ...product }) => ({
      ...product,
      shelfLifeDays: shelfLifeDays && shelfLifeDays - storageDays,
    })),
  };
  // PRICED also closes the lanes that leave no time after a late delivery.
  const lenient = new LaneBook(unpriced);
  const tooLate: Lane[] = [];
  for (const [j, { code: dc }] of book.dcs.entries()) {
    for (const [i, { code: retailer }] of book.retailers.entries()) {
      for (const [l, { code: product }] of book.products.entries()) {
        if (book.lane(j, i, l).blockedBy !== 0 && lenient.lane(j, i, l).blockedBy === 0)
          tooLate.push({ dc, retailer, product, status: 'FORBIDDEN' });
      }
    }
  }
  return { ...unpriced, lanes: withLanes(scenario.lanes, tooLate) };
}
