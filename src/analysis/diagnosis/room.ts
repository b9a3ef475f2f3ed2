/**
 * Stock that cannot fit, whatever else is decided. Each figure is a lower bound on L·D + z·t for any set of
 * demands that holds the given ones. Where a covariance is negative, one more retailer may lower the variance,
 * so the bound then counts only the lead time's part of the spread: t ≥ σ·D.
 */
import type { Model } from '../../model/model.js';
import { CAPACITY_TOLERANCE } from '../../model/stock-terms.js';
import { leadTimeSpread } from '../../model/stock/room.js';
import { type Change, setting } from '../../scenario/changes/types.js';
import { type Covariance, pooledVariance } from '../../scenario/covariance.js';
import { quote } from '../../scenario/problems.js';
import { countOf, formatFigure } from '../../scenario/wording.js';
import { type Customer, dcsReaching, demandsOf, describeCustomer, listRetailers } from './customers.js';
import { type Reason, reason, roundUp } from './reason.js';

const MOST_EXPLAINED = 50;

interface Load {
  dc: number;
  stock: number;
  capacity: number;
  fits: boolean;
}

type LoadOf = (dc: number, customers: Customer[]) => Load;

export function roomReasons(
  model: Model,
  customers: Customer[],
  captives: Map<number, Customer[]>,
): Reason[] {
  if (model.book.dcs.every(({ capacity }) => capacity === undefined)) return [];
  const loadOf = leastLoads(model);
  const tooLarge = new Map(
    customers.flatMap((customer) => {
      const load = closestMisfit(model, customer, loadOf);
      return load ? [[customer, load] as const] : [];
    }),
  );
  const reasons = [...tooLarge]
    .sort(([, a], [, b]) => b.stock - a.stock)
    .slice(0, MOST_EXPLAINED)
    .map(([customer, load]) => {
      const message = `The demand for ${describeCustomer(model, customer)} is too large for any DC that can reach it. ${describeLoad(model, load)}`;
      return reason(
        model,
        'DEMAND_TOO_LARGE',
        message,
        [...demandsOf([customer]), load],
        remedyOf(model, load, [customer]),
      );
    });
  for (const [dc, held] of captives) {
    const load = loadOf(dc, held);
    if (load.fits || held.length === 1) continue;
    const message = `FORCED lanes or other rules leave only one DC for ${countOf(demandsOf(held).length, 'demand')} at ${listRetailers(model, held)}. ${describeLoad(model, load)}`;
    reasons.push(
      reason(model, 'DC_OVERLOADED', message, [...demandsOf(held), load], remedyOf(model, load, held)),
    );
  }
  return [...reasons, ...totalShortage(model)];
}

function neverOffsets({ uniform, stdDev, block, extra }: Covariance): boolean {
  const size = block.length;
  return (
    uniform >= 0 &&
    extra.every(
      (value, cell) =>
        value + uniform * stdDev[block[Math.floor(cell / size)]] * stdDev[block[cell % size]] >= 0,
    )
  );
}

function leastLoads(
  model: Model,
  countsVariance = model.demand.map(({ covariance }) => neverOffsets(covariance)),
): LoadOf {
  return (dc, customers) => {
    let stock = 0;
    let needsOrders = false;
    for (const product of new Set(customers.flatMap(({ products }) => products))) {
      const { mean, covariance } = model.demand[product];
      const terms = model.stock[dc][product];
      const retailers = customers
        .filter(({ products }) => products.includes(product))
        .map(({ retailer }) => retailer);
      const daily = retailers.reduce((total, retailer) => total + mean[retailer], 0);
      const variance = countsVariance[product] ? pooledVariance(covariance, retailers) : 0;
      stock += terms.leadTime * daily + terms.safetyFactor * leadTimeSpread(terms, daily, variance);
      needsOrders ||= terms.orderWeight * daily > 0;
    }
    const { capacity = Infinity } = model.book.dcs[dc];
    return {
      dc,
      stock,
      capacity,
      fits: needsOrders ? stock < capacity : stock <= capacity * (1 + CAPACITY_TOLERANCE),
    };
  };
}

/** Nothing where the customer fits somewhere, or has no DC at all. */
function closestMisfit(model: Model, customer: Customer, loadOf: LoadOf): Load | undefined {
  let closest: Load | undefined;
  for (const dc of dcsReaching(model, customer)) {
    const load = loadOf(dc, [customer]);
    if (load.fits) return undefined;
    if (!closest || load.stock - load.capacity < closest.stock - closest.capacity) closest = load;
  }
  return closest;
}

function describeLoad({ book }: Model, { dc, stock, capacity }: Load): string {
  return (
    `At DC ${quote(book.dcs[dc].code)}, pipeline and safety stock alone take at least ${formatFigure(stock)} units ` +
    `before any order, and the capacity is ${formatFigure(capacity)}.`
  );
}

/** A tenth more than these customers take on their own, which leaves room for their orders. */
function remedyOf(model: Model, { dc }: Load, customers: Customer[]): Change[] {
  const { stock } = leastLoads(
    model,
    model.demand.map(() => true),
  )(dc, customers);
  return [
    setting(
      { table: 'dcs', field: 'capacity', dcs: [model.book.dcs[dc].code] },
      roundUp(1.1 * stock, 3) || 1,
    ),
  ];
}

function totalShortage(model: Model): Reason[] {
  const { dcs, settings, supply } = model.book;
  const available = [...dcs.keys()].filter((dc) => dcs[dc].status !== 'CLOSED');
  const capacities = available
    .map((dc) => dcs[dc].capacity ?? Infinity)
    .sort((a, b) => Number(b > a) - Number(a > b))
    .slice(0, settings.maxOpenDcs);
  const room = capacities.reduce((total, capacity) => total + capacity, 0);
  let stock = 0;
  model.demand.forEach(({ mean }, product) => {
    const days = available
      .filter((dc) => supply[dc][product].stocked)
      .map((dc) => model.stock[dc][product])
      .reduce(
        (least, terms) =>
          Math.min(least, terms.leadTime + terms.safetyFactor * Math.sqrt(terms.leadTimeVariance)),
        Infinity,
      );
    if (days < Infinity) stock += days * mean.reduce((total, daily) => total + daily, 0);
  });
  if (capacities.length === 0 || stock <= room * (1 + CAPACITY_TOLERANCE)) return [];
  const holders =
    capacities.length < available.length
      ? `the largest DCs that a maxOpenDcs of ${capacities.length} allows`
      : 'all the DCs that may open';
  const message = `Pipeline and safety stock take at least ${formatFigure(stock)} units in all, but the capacity of ${holders} is ${formatFigure(room)}.`;
  return [reason(model, 'NOT_ENOUGH_CAPACITY', message, [])];
}
