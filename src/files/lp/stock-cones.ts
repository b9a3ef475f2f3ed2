/**
 * The stock of one product at one DC, as cones. Each variable has its own unit, that of a typical retailer,
 * so that the cones' coefficients are near 1 whatever the scenario's units are.
 */
import type { StockTerms } from '../../model/stock-terms.js';
import type { ProductDemand } from '../../scenario/in-force/covariance.js';
import type { Factors } from './factors.js';
import { addTerm, nameFor, row, variable, type Part, type Terms } from './program.js';

export interface Shelf {
  dc: number;
  product: number;
  terms: StockTerms;
  demand: ProductDemand;
  factors: Factors;
  /** The assignment variable of each retailer that the DC may serve. */
  lanes: Map<number, string>;
  /** The left side of its room's row, in units of space, which this stock adds to. Absent where there is no limit. */
  room?: Terms;
}

export function* stockParts(shelf: Shelf): Generator<Part> {
  const { lanes, room, terms, demand } = shelf;
  if (room)
    for (const [retailer, y] of lanes)
      addTerm(room, y, terms.unitSpace * terms.leadTime * demand.mean[retailer]);
  yield* orderParts(shelf);
  yield* safetyParts(shelf);
}

/** Σ μ·y² ≤ s², and s² ≤ q·u. Without a capacity the best order is known, and s carries the whole cost. */
function* orderParts({ dc, product, terms, demand, lanes, room }: Shelf): Generator<Part> {
  const unit = typical(lanes, (retailer) => demand.mean[retailer]);
  if (terms.orderWeight === 0 || unit === 0) return;
  const [s, q, u] = ['s', 'q', 'u'].map((symbol) => nameFor(symbol, dc, product));
  const economicOrder = Math.sqrt((2 * terms.orderWeight * unit) / terms.holding);
  const cost = terms.holding * economicOrder;
  yield variable(s, 'nonnegative', room ? 0 : cost);
  const squares = weighted(lanes, (retailer) => demand.mean[retailer] / unit);
  yield { kind: 'cone', name: nameFor('root', dc, product), squares, under: [s, s] };
  if (!room) return;
  yield variable(q, 'nonnegative', cost / 2);
  yield variable(u, 'nonnegative', cost / 2);
  yield { kind: 'cone', name: nameFor('order', dc, product), squares: new Map([[s, 1]]), under: [q, u] };
  addTerm(room, q, terms.unitSpace * economicOrder);
}

/** L·y'Vy + σ²·(μ'y)² ≤ t², with a variable w for each square of more than one term. */
function* safetyParts({ dc, product, terms, demand, factors, lanes, room }: Shelf): Generator<Part> {
  const { holding, safetyFactor, leadTime, leadTimeVariance } = terms;
  const { variance, stdDev } = demand.covariance;
  const unit = Math.sqrt(
    typical(lanes, (i) => leadTime * variance[i] + leadTimeVariance * demand.mean[i] ** 2),
  );
  if (unit === 0 || safetyFactor === 0 || (holding === 0 && !room)) return;

  const squares: Terms = new Map();
  function* addSquare(name: string, sum: Terms): Generator<Part> {
    if (sum.size > 1) yield* define(name, sum);
    for (const [term, coefficient] of sum.size > 1 ? [[name, 1] as const] : sum)
      addTerm(squares, term, coefficient ** 2);
  }
  const lateness = weighted(lanes, (i) => (Math.sqrt(leadTimeVariance) * demand.mean[i]) / unit);
  yield* addSquare(nameFor('v', dc, product), lateness);

  const scale = Math.sqrt(leadTime) / unit;
  const p = nameFor('p', dc, product);
  const onLanes = (retailers: number[], coefficient: (retailer: number, place: number) => number): Terms => {
    const sum: Terms = new Map();
    retailers.forEach((retailer, place) => {
      const y = lanes.get(retailer);
      if (y) addTerm(sum, y, scale * coefficient(retailer, place));
    });
    return sum;
  };
  const pool = onLanes(factors.alike, (retailer) => stdDev[retailer]);
  if (pool.size > 0) yield* define(p, pool);
  for (const [k, { retailers, loadings, pooled }] of factors.factors.entries()) {
    const sum = onLanes(retailers, (_, place) => loadings[place]);
    if (pool.size > 0) addTerm(sum, p, pooled);
    yield* addSquare(nameFor('w', dc, product, k), sum);
  }

  const t = nameFor('t', dc, product);
  yield variable(t, 'nonnegative', holding * safetyFactor * unit);
  yield { kind: 'cone', name: nameFor('spread', dc, product), squares, under: [t, t] };
  if (room) addTerm(room, t, terms.unitSpace * safetyFactor * unit);
}

function* define(name: string, sum: Terms): Generator<Part> {
  yield variable(name, [...sum.values()].every((coefficient) => coefficient > 0) ? 'nonnegative' : 'free');
  yield row(`is_${name}`, sum.set(name, -1), '=', 0);
}

function weighted(lanes: Shelf['lanes'], coefficient: (retailer: number) => number): Terms {
  const terms: Terms = new Map();
  for (const [retailer, y] of lanes) addTerm(terms, y, coefficient(retailer));
  return terms;
}

/** The geometric mean of the figures above 0, which keeps the smallest as far from 1 as the largest. */
function typical(lanes: Shelf['lanes'], figure: (retailer: number) => number): number {
  const figures = [...lanes.keys()].map(figure).filter((value) => value > 0);
  if (figures.length === 0) return 0;
  return Math.exp(figures.reduce((sum, value) => sum + Math.log(value), 0) / figures.length);
}
