/** What a planner should know before relying on a plan. Those about the whole plan come first. */
import { formatFigure } from '../scenario/messages/wording.js';
import { currentlyServed } from './current-network.js';
import { freshnessWarnings } from './freshness-warnings.js';
import type { Model } from './model.js';
import type { Holding } from './open-dc.js';
import { demandsWithoutDc } from './placement.js';
import { COST_PARTS, type Costs, type PlanWarning } from './plan.js';
import { finding } from './rules.js';

/** A part with more of the total than this leaves the others no say in the plan. */
const NEARLY_ALL = 0.95;

export function planWarnings(model: Model, costs: Costs, holdings: Holding[]): PlanWarning[] {
  return [
    ...costWarnings(model, costs, holdings),
    ...partialBaseline(model),
    ...freshnessWarnings(model, costs, holdings),
  ];
}

function* costWarnings(model: Model, costs: Costs, holdings: Holding[]): Generator<PlanWarning> {
  const warning = (code: PlanWarning['code'], message: string): PlanWarning =>
    finding(model, code, message, []);
  if (costs.total === 0) {
    yield warning(
      'NO_COSTS',
      'Every cost of this plan is 0, so it says nothing about which network is best. Give the scenario its costs, such as fixedCost and costPerUnitDistance.',
    );
    return;
  }
  if (model.book.dcs.every(({ fixedCost }) => fixedCost === 0)) {
    yield warning(
      'NO_FIXED_COSTS',
      'No DC has a fixedCost, so the plan keeps DCs open as if they were free.',
    );
  }
  if (costs.transport === 0 && holdings.length > 0 && !hasTransportCosts(model)) {
    yield warning(
      'NO_TRANSPORT_COSTS',
      'Transport costs nothing, so the plan does not weigh distance. Give costPerUnitDistance, truckCostPerDistance, or a unitCost for each lane.',
    );
  }
  const largest = COST_PARTS.find((part) => costs[part] > NEARLY_ALL * costs.total);
  if (largest) {
    const percent = Math.floor((1000 * costs[largest]) / costs.total) / 10;
    yield warning(
      'ONE_PART_DOMINATES',
      `The part "${largest}" is ${percent}% of the total cost, so the others hardly count. Check that all costs are in one currency, and for the same unit and period.`,
    );
  }
}

/** A plan can have none although the scenario does, as where every retailer has a DC next door. */
function hasTransportCosts({ book, scenario }: Model): boolean {
  const moved = book.products.map(({ transportWeight }) => transportWeight > 0);
  return (
    book.rates.some((rate, product) => moved[product] && rate > 0) ||
    (moved.includes(true) && scenario.lanes.some(({ unitCost = 0 }) => unitCost > 0))
  );
}

export function partialBaseline(model: Model): PlanWarning[] {
  const served = currentlyServed(model);
  const rest = served.length > 0 ? demandsWithoutDc(model, served) : [];
  if (rest.length === 0) return [];
  const message =
    `Only ${formatFigure(served.length)} of ${formatFigure(served.length + rest.length)} demands have a currentDc. ` +
    "In the baseline the rest go to the existing DCs as best they can, so today's network may cost more than it says.";
  return [finding(model, 'PARTIAL_BASELINE', message, rest)];
}
