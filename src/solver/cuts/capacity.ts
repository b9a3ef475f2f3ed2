/**
 * What a DC's capacity implies, with A(η) = 2√(F̂·(h/2 + η)) as in model/stock.ts:
 *
 *   room      Σ (L·D + z·t) ≤ C·x
 *   crowding  e ≥ Σ (A(η) − A(0))·s + η·(Σ (L·D + z·t) − C·x),  for any price η ≥ 0
 *   secant    s ≥ D / √D_max,  where no more than D_max fits
 */
import { CAPACITY_TOLERANCE } from '../../model/stock-terms.js';
import { mostDemand, orderQuantity, priceToFit, productCostAt } from '../../model/stock.js';
import type { Formulation } from '../lp/formulation.js';
import type { Cut, DcPoint, Separator } from './separator.js';

/** A crowding cut need not lift e by more than this share of the cost to beat. A steeper one scales badly. */
const DEEP_ENOUGH = 0.02;

export function capacityCuts(formulation: Formulation): Separator {
  return (point) => {
    if (formulation.problem.capacity[point.dc] === Infinity) return [];
    const room = roomCut(formulation, point.dc);
    return [room, ...crowdingCuts(formulation, point, room), ...secantCuts(formulation, point.dc)];
  };
}

function roomCut(formulation: Formulation, dc: number): Cut {
  const { capacity, stock } = formulation.problem;
  return {
    family: 'CAPACITY',
    columns: [
      formulation.open(dc),
      ...stock[dc].flatMap((_, l) => [formulation.demand(dc, l), formulation.spread(dc, l)]),
    ],
    values: [
      capacity[dc] * (1 + CAPACITY_TOLERANCE),
      ...stock[dc].flatMap((terms) => [-terms.leadTime, -terms.safetyFactor]),
    ],
  };
}

function crowdingCuts(formulation: Formulation, { dc, values }: DcPoint, room: Cut): Cut[] {
  const stock = formulation.problem.stock[dc];
  const slackOf = (cut: Cut): number =>
    cut.columns.reduce((sum, column, n) => sum + cut.values[n] * values[column], 0);
  const roots = stock.map((_, l) => formulation.rootOfDemand(dc, l));
  const squares = Float64Array.from(roots, (column) => values[column] ** 2);
  const roomLeft = slackOf(room);
  let orders = stock.reduce((sum, terms, l) => sum + orderQuantity(terms, squares[l], 0), 0);
  let cuts: Cut[] = [];
  for (let step = 0; step < 20 && orders > Math.max(0, roomLeft); step++) {
    orders = Math.max(roomLeft, orders / 2);
    const price = priceToFit(stock, squares, orders);
    const rootCosts = stock.map(
      (terms) => productCostAt({ ...terms, leadTime: 0 }, 1, 0, price) - productCostAt(terms, 1, 0, 0),
    );
    cuts = [
      {
        family: 'CAPACITY',
        columns: [formulation.crowding(dc), ...roots, ...room.columns],
        values: [1, ...rootCosts.map((cost) => -cost), ...room.values.map((value) => price * value)],
      },
    ];
    if (slackOf(cuts[0]) < -DEEP_ENOUGH * formulation.upper) break;
  }
  return cuts;
}

function secantCuts(formulation: Formulation, dc: number): Cut[] {
  const { capacity, stock } = formulation.problem;
  return stock[dc].flatMap((terms, l): Cut[] => {
    const most = mostDemand(terms, capacity[dc]);
    if (terms.orderWeight === 0 || most === Infinity) return [];
    return [
      {
        family: 'CAPACITY',
        columns: [formulation.rootOfDemand(dc, l), formulation.demand(dc, l)],
        values: [Math.sqrt(most), -1],
      },
    ];
  });
}
