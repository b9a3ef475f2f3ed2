import { evaluate, type Evaluation } from '../model/evaluate.js';
import { buildModel } from '../model/model.js';
import type { Scenario } from '../scenario/types.js';
import { search } from '../solver/search.js';
import type { Outcome, SolveOptions } from '../solver/types.js';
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
  const { outcome, plan } = await search(buildModel(withoutStockCosts(scenario)), options);
  return { outcome, costed: plan && evaluate(buildModel(scenario), plan) };
}
