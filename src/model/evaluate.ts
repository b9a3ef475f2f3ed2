/** The plain evaluator: costs a network from the scenario alone, and lists every rule that it breaks. */
import { groupBy } from '../scenario/tables/group-by.js';
import { InputError } from '../scenario/messages/problems.js';
import { addCosts, sum } from './costs.js';
import { flowOn, type Model, needsServing, oneOffCosts, unservedCost } from './model.js';
import { type Delivery, stockDc } from './open-dc.js';
import { demandsWithoutDc, placementOf, type Served } from './placement.js';
import type { Network, Plan, Violation } from './plan.js';
import { brokenRules } from './rules.js';
import { planWarnings } from './warnings.js';

export interface Evaluation {
  plan: Plan;
  /** Empty for a feasible plan. */
  violations: Violation[];
}

/**
 * A DC that serves demand is costed as open, and a room that is over-full as if it had no limit. Leaving out a demand
 * that must be served costs nothing. Assignments of demands that need no serving are dropped. Unknown codes, and lanes
 * that have no figures, throw an InputError.
 */
export function evaluate(model: Model, network: Network): Evaluation {
  const { book } = model;
  const placement = placementOf(model, network);
  placement.served = placement.served.filter(({ retailer, product }) =>
    needsServing(model, retailer, product),
  );
  placement.served.sort((a, b) => a.product - b.product || a.retailer - b.retailer);
  const unserved = demandsWithoutDc(model, placement.served);
  const deliveries = placement.served.map((row) => deliveryOf(model, row));

  const deliveriesOf = groupBy(deliveries, ({ dc }) => dc);
  const isOpen = (dc: number): boolean => placement.open.has(dc) || deliveriesOf.has(dc);
  const open = [...book.dcs.keys()].filter(isOpen);
  const stocked = open.map((dc) => stockDc(model, dc, deliveriesOf.get(dc) ?? []));
  const vacated = book.sites.filter((site) => !site.some(isOpen)).flat();
  const closing = sum(vacated, (dc) => oneOffCosts(model, dc).closing);
  const prices = unserved.map(({ retailer, product }) => unservedCost(model, retailer, product));
  const costs = addCosts([
    ...stocked.map(({ openDc }) => openDc.costs),
    {
      unserved: sum(prices, (price) => (price === Infinity ? 0 : price)),
      change: closing / book.settings.horizonPeriods,
    },
  ]);

  const plan: Plan = {
    costs,
    openDcs: stocked.map(({ openDc }) => openDc),
    assignments: deliveries.map(({ assignment }) => assignment),
    unserved: unserved.map(({ retailer, product }) => ({
      product: book.products[product].code,
      retailer: book.retailers[retailer].code,
    })),
    oneOffCost: closing + sum(open, (dc) => oneOffCosts(model, dc).opening),
    currency: book.settings.currency ?? null,
    spaceUnit: book.settings.spaceUnit ?? null,
    warnings: planWarnings(
      model,
      costs,
      stocked.flatMap(({ holdings }) => holdings),
    ),
  };
  return {
    plan,
    violations: [...brokenRules(model, placement, unserved), ...stocked.flatMap((each) => each.violations)],
  };
}

function deliveryOf(model: Model, { dc, retailer, product }: Served): Delivery {
  const { book } = model;
  const lane = book.lane(dc, retailer, product);
  const flow = flowOn(model, dc, retailer, product, lane);
  const from = book.dcs[dc].code;
  const to = book.retailers[retailer].code;
  const cost = flow.transportCost + flow.spoilageCost + flow.handlingCost;
  if (Number.isNaN(cost + lane.ageDays)) {
    const message = `The lane from DC ${from} to retailer ${to} cannot be costed: it needs coordinates at both ends, or its own unitCost and transitDays.`;
    throw new InputError([{ code: 'INVALID', message, path: ['assignments'] }]);
  }
  const assignment = {
    product: book.products[product].code,
    retailer: to,
    dc: from,
    dailyDemand: model.demand[product].mean[retailer],
    distance: Number.isNaN(lane.distance) ? null : lane.distance,
    ageOnArrivalDays: lane.ageDays,
    spoiledUnits: flow.spoiledUnits,
    transportCost: flow.transportCost,
    spoilageCost: flow.spoilageCost,
    handlingCost: flow.handlingCost,
    cost,
  };
  return { dc, retailer, product, transitDays: lane.transitDays, assignment };
}
