/** The conic form of docs/model.md. Its objective is the plan's cost, in the scenario's own money. */
import { costOfLeaving, type Customer, customersOf } from '../../analysis/diagnosis/customers.js';
import { sum } from '../../model/costs.js';
import { flowOn, type Model, oneOffCosts } from '../../model/model.js';
import { factorsOf, type Factors } from './factors.js';
import { addTerm, nameFor, row, variable, type Part, type Terms } from './program.js';
import { stockParts } from './stock-cones.js';

/** What one assignment variable decides. */
export interface Bundle extends Customer {
  /** Its part of a name. */
  positions: number[];
}

export function bundlesOf(model: Model): Bundle[] {
  const isWhole = model.book.settings.sourcing === 'SINGLE_DC';
  return customersOf(model).map(({ retailer, products }) => ({
    retailer,
    products,
    positions: isWhole ? [retailer] : [retailer, ...products],
  }));
}

/** It can be gone through again and again, and holds one DC's parts at a time. */
export function conicForm(model: Model): Iterable<Part> {
  const bundles = bundlesOf(model);
  const factors = model.demand.map(({ covariance }) => factorsOf(covariance));
  return {
    *[Symbol.iterator](): Generator<Part> {
      const sources = bundles.map((): number[] => []);
      for (const dc of model.book.dcs.keys()) yield* dcParts(model, dc, bundles, factors, sources);
      for (const [index, bundle] of bundles.entries()) yield* serviceParts(model, bundle, sources[index]);
      for (const site of model.book.sites) yield* siteParts(model, site);
      yield* countRows(model);
    },
  };
}

/** Adds the DC to the `sources` of each bundle that it may serve. */
function* dcParts(
  model: Model,
  dc: number,
  bundles: Bundle[],
  factors: Factors[],
  sources: number[][],
): Generator<Part> {
  const { fixedCost, throughput, status } = model.book.dcs[dc];
  const x = nameFor('x', dc);
  yield variable(
    x,
    'binary',
    fixedCost + oneOffCosts(model, dc).opening / model.book.settings.horizonPeriods,
  );
  if (status !== 'CANDIDATE') yield row(nameFor('status', dc), sumOf([x]), '=', status === 'OPEN' ? 1 : 0);

  const lanesOf = model.book.products.map(() => new Map<number, string>());
  for (const [index, bundle] of bundles.entries()) {
    const cost = costOfServing(model, dc, bundle);
    if (cost === undefined) continue;
    const y = nameFor('y', dc, ...bundle.positions);
    yield variable(y, 'binary', cost);
    yield row(nameFor('link', dc, ...bundle.positions), sumOf([y]).set(x, -1), '<=', 0);
    sources[index].push(dc);
    for (const product of bundle.products) lanesOf[product].set(bundle.retailer, y);
  }

  const rooms = model.rooms[dc].map(({ capacity }): Terms | undefined =>
    capacity < Infinity ? new Map() : undefined,
  );
  const outflow: Terms = new Map();
  for (const [product, lanes] of lanesOf.entries()) {
    const [terms, demand] = [model.stock[dc][product], model.demand[product]];
    yield* stockParts({
      dc,
      product,
      terms,
      demand,
      factors: factors[product],
      lanes,
      room: rooms[terms.room],
    });
    for (const [retailer, y] of lanes) addTerm(outflow, y, terms.unitSpace * demand.mean[retailer]);
  }
  for (const [room, space] of rooms.entries()) {
    const name = room === 0 ? nameFor('capacity', dc) : nameFor('zone', dc, room - 1);
    if (space?.size) yield limitRow(name, space, model.rooms[dc][room].capacity, x);
  }
  if (throughput !== undefined && outflow.size > 0)
    yield limitRow(nameFor('throughput', dc), outflow, throughput, x);
}

/** In shares of the limit, which a DC has only if it opens. */
function limitRow(name: string, space: Terms, limit: number, x: string): Part {
  const unit = limit || [...space.values()].reduce((a, b) => Math.min(a, b));
  const shares = new Map([...space].map(([term, amount]) => [term, amount / unit]));
  return row(name, limit > 0 ? shares.set(x, -1) : shares, '<=', 0);
}

function* serviceParts(model: Model, bundle: Bundle, sources: number[]): Generator<Part> {
  const { positions } = bundle;
  const choices = sources.map((dc) => nameFor('y', dc, ...positions));
  const price = costOfLeaving(model, bundle);
  if (price < Infinity) {
    const n = nameFor('n', ...positions);
    yield variable(n, 'binary', price);
    choices.push(n);
  }
  yield row(nameFor('serve', ...positions), sumOf(choices), '=', 1);
}

/** A site goes by its first DC. Where closing it has a cost, that is one more alternative beside its DCs. */
function* siteParts(model: Model, site: number[]): Generator<Part> {
  const name = nameFor('site', site[0]);
  const open = sumOf(site.map((dc) => nameFor('x', dc)));
  const closing = sum(site, (dc) => oneOffCosts(model, dc).closing);
  if (closing > 0) {
    const c = nameFor('c', site[0]);
    yield variable(c, 'binary', closing / model.book.settings.horizonPeriods);
    yield row(name, open.set(c, 1), '=', 1);
  } else if (site.length > 1) yield row(name, open, '<=', 1);
}

/** Transport, spoilage and handling; nothing where a lane is ruled out. */
function costOfServing(model: Model, dc: number, { retailer, products }: Bundle): number | undefined {
  let cost = 0;
  for (const product of products) {
    const lane = model.book.lane(dc, retailer, product);
    if (lane.blockedBy !== 0) return undefined;
    const flow = flowOn(model, dc, retailer, product, lane);
    cost += flow.transportCost + flow.spoilageCost + flow.handlingCost;
  }
  return cost;
}

function* countRows({ book }: Model): Generator<Part> {
  const { minOpenDcs, maxOpenDcs } = book.settings;
  const open = sumOf(book.dcs.map((_, dc) => nameFor('x', dc)));
  if (minOpenDcs > 0) yield row('least_open', open, '>=', minOpenDcs);
  if (maxOpenDcs !== undefined) yield row('most_open', open, '<=', maxOpenDcs);
}

function sumOf(names: string[]): Terms {
  return new Map(names.map((name) => [name, 1]));
}
