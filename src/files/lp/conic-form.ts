/** The conic form of docs/model.md. Its objective is the plan's cost, in the scenario's own money. */
import { flowOn, needsServing, type Model } from '../../model/model.js';
import { factorsOf, type Factors } from './factors.js';
import { nameFor, row, variable, type Part, type Terms } from './program.js';
import { stockParts } from './stock-cones.js';

/** What one assignment variable decides: a demand, or with SINGLE_DC all of a retailer's. */
export interface Bundle {
  retailer: number;
  products: number[];
  /** Its part of a name. */
  positions: number[];
}

export function bundlesOf(model: Model): Bundle[] {
  const { retailers, products, settings } = model.book;
  return retailers.flatMap((_, retailer): Bundle[] => {
    const needed = [...products.keys()].filter((product) => needsServing(model, retailer, product));
    if (settings.sourcing === 'SINGLE_DC' && needed.length > 0)
      return [{ retailer, products: needed, positions: [retailer] }];
    return needed.map((product) => ({ retailer, products: [product], positions: [retailer, product] }));
  });
}

/** It can be gone through again and again, and holds one DC's parts at a time. */
export function conicForm(model: Model): Iterable<Part> {
  const bundles = bundlesOf(model);
  const factors = model.demand.map(({ covariance }) => factorsOf(covariance));
  return {
    *[Symbol.iterator](): Generator<Part> {
      const sources = bundles.map((): number[] => []);
      for (const dc of model.book.dcs.keys()) yield* dcParts(model, dc, bundles, factors, sources);
      for (const [index, { positions }] of bundles.entries()) {
        const lanes = sources[index].map((dc) => nameFor('y', dc, ...positions));
        yield row(nameFor('serve', ...positions), sumOf(lanes), '=', 1);
      }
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
  const { fixedCost, capacity, status } = model.book.dcs[dc];
  const x = nameFor('x', dc);
  yield variable(x, 'binary', fixedCost);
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

  const room: Terms | undefined = capacity === undefined ? undefined : new Map();
  for (const [product, lanes] of lanesOf.entries()) {
    const [terms, demand] = [model.stock[dc][product], model.demand[product]];
    yield* stockParts({ dc, product, terms, demand, factors: factors[product], lanes, room });
  }
  if (capacity === undefined || !room?.size) return;
  const unit = capacity || [...room.values()].reduce((a, b) => Math.min(a, b));
  const shares = new Map([...room].map(([name, units]) => [name, units / unit]));
  yield row(nameFor('capacity', dc), capacity > 0 ? shares.set(x, -1) : shares, '<=', 0);
}

/** Transport and spoilage; nothing where a lane is ruled out. */
function costOfServing(model: Model, dc: number, { retailer, products }: Bundle): number | undefined {
  let cost = 0;
  for (const product of products) {
    const lane = model.book.lane(dc, retailer, product);
    if (lane.blockedBy !== 0) return undefined;
    const flow = flowOn(model, dc, retailer, product, lane);
    cost += flow.transportCost + flow.spoilageCost;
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
