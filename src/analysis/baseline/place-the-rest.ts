/** Gives the demands that have no current DC to the existing DCs. */
import { sum } from '../../model/costs.js';
import { evaluate } from '../../model/evaluate.js';
import { buildModel, flowOn, type Model, unservedCost } from '../../model/model.js';
import { type Demand, demandsWithoutDc, placementOf, type Served } from '../../model/placement.js';
import type { Network, Violation } from '../../model/plan.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { joinKey } from '../../scenario/tables/rows.js';
import type { Scenario } from '../../scenario/types.js';
import { search } from '../../solver/search.js';
import { withLanes } from '../with-lanes.js';

export interface Effort {
  seconds: number;
  shouldStop?: () => boolean;
}

type Assignments = Network['assignments'];

/** So that the answer seldom depends on the clock. */
const MOST_NODES = 200;

/** By a search. Where that finds no way within the rules, each goes by its cheapest lane. */
export async function placeTheRest(model: Model, given: Network, effort: Effort): Promise<Assignments> {
  const byLanes = placeByLanes(model, given);
  const { plan } = await search(
    buildModel(heldAsItIs(model, given, evaluate(model, given).violations)),
    {
      timeLimitSeconds: effort.seconds,
      nodeLimit: MOST_NODES,
      warmStart: { ...given, assignments: [...given.assignments, ...byLanes] },
    },
    { shouldStop: effort.shouldStop },
  );
  if (!plan) return byLanes;
  const named = new Set(given.assignments.map(({ retailer, product }) => joinKey(retailer, product)));
  return plan.assignments
    .filter(({ retailer, product }) => !named.has(joinKey(retailer, product)))
    .map(({ product, retailer, dc }) => ({ product, retailer, dc }));
}

/** The scenario with today's DCs and assignments fixed, and without the limits that these alone exceed. */
function heldAsItIs({ scenario, book }: Model, given: Network, broken: Violation[]): Scenario {
  const dcsThatBreak = (rule: Violation['code']): Set<string> =>
    new Set(broken.flatMap(({ code, dcs }) => (code === rule ? dcs : [])));
  const [overFull, overworked] = [dcsThatBreak('CAPACITY'), dcsThatBreak('THROUGHPUT')];
  const { minOpenDcs, maxOpenDcs, ...settings } = scenario.settings;
  if (dcsThatBreak('SINGLE_DC').size > 0) settings.sourcing = 'PER_PRODUCT';

  return {
    ...scenario,
    settings,
    dcs: scenario.dcs.map((dc, index) => ({
      ...dc,
      status: book.dcs[index].existing ? 'OPEN' : 'CLOSED',
      capacity: overFull.has(dc.code) ? undefined : dc.capacity,
      throughput: overworked.has(dc.code) ? undefined : dc.throughput,
    })),
    zones: scenario.zones?.filter(({ dc }) => !overFull.has(dc)),
    lanes: withLanes(
      scenario.lanes,
      given.assignments.map((lane) => ({ ...lane, status: 'FORCED' })),
    ),
  };
}

function placeByLanes(model: Model, given: Network): Assignments {
  const { dcs, retailers, products, settings } = model.book;
  const { open, served } = placementOf(model, given);
  const rest = demandsWithoutDc(model, served);
  const together = settings.sourcing === 'SINGLE_DC';
  const servedAt = groupBy(served, ({ retailer }) => retailer);
  const groups = together
    ? [...groupBy(rest, ({ retailer }) => retailer).values()]
    : rest.map((each) => [each]);
  return groups.flatMap((demands) => {
    const others: Served[] | undefined = together ? servedAt.get(demands[0].retailer) : undefined;
    const dc = others ? others[0].dc : cheapestDc(model, [...open], demands);
    if (dc === undefined) return [];
    return demands.map(({ retailer, product }) => ({
      product: products[product].code,
      retailer: retailers[retailer].code,
      dc: dcs[dc].code,
    }));
  });
}

/** Over lanes that are open. Failing that, none if the demands may go unserved, and else over any lanes. */
function cheapestDc(model: Model, dcs: number[], demands: Demand[]): number | undefined {
  const offers = dcs
    .map((dc) => {
      const lanes = demands.map(({ retailer, product }) => model.book.lane(dc, retailer, product));
      const flows = demands.map(({ retailer, product }, index) =>
        flowOn(model, dc, retailer, product, lanes[index]),
      );
      return {
        dc,
        open: lanes.every(({ blockedBy }) => blockedBy === 0),
        cost: sum(flows, (flow) => flow.transportCost + flow.spoilageCost + flow.handlingCost),
      };
    })
    .filter(({ cost }) => !Number.isNaN(cost))
    .sort((a, b) => a.cost - b.cost);
  const required = demands.some(
    ({ retailer, product }) => unservedCost(model, retailer, product) === Infinity,
  );
  return (offers.find(({ open }) => open) ?? (required ? offers.at(0) : undefined))?.dc;
}
