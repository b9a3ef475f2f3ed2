/**
 * What a DC's limits imply, with A(η) the cost of √D at a price η of space:
 *
 *   room        Σ b·(L·D + z·t) ≤ C·x
 *   throughput  Σ b·D ≤ C·x
 *   crowding    e ≥ Σ (A(η) − A(0))·s + η·(Σ b·(L·D + z·t) − C·x),  for each room and any η ≥ 0
 *   secant      s ≥ D / √D_max,  where no more than D_max fits
 */
import { DcStock } from '../../model/stock/dc-stock.js';
import { mostDemand, withTolerance } from '../../model/stock/room.js';
import { leastRootCost } from '../../model/stock/stock-bound.js';
import type { Formulation } from '../lp/formulation.js';
import { LP } from '../tuning.js';
import type { Cut, DcPoint, Separator } from './separator.js';

export function capacityCuts(formulation: Formulation): Separator {
  const { capacities, limitCount } = formulation.problem;
  return (point) => [
    ...[...capacities[point.dc].keys()].flatMap((limit) => {
      if (capacities[point.dc][limit] === Infinity) return [];
      const cut = limitCut(formulation, point.dc, limit);
      return limit === limitCount - 1 ? [cut] : [cut, ...crowdingCuts(formulation, point, limit, cut)];
    }),
    ...secantCuts(formulation, point.dc),
  ];
}

function limitCut(formulation: Formulation, dc: number, limit: number): Cut {
  const { capacities, stock, limitCount } = formulation.problem;
  const columns = [formulation.open(dc)];
  const values = [withTolerance(capacities[dc][limit])];
  stock[dc].forEach(({ unitSpace, leadTime, safetyFactor, room }, l) => {
    if (limit === limitCount - 1) {
      columns.push(formulation.demand(dc, l));
      values.push(-unitSpace);
    } else if (limit === room) {
      columns.push(formulation.demand(dc, l), formulation.spread(dc, l));
      values.push(-unitSpace * leadTime, -unitSpace * safetyFactor);
    }
  });
  return { family: 'CAPACITY', columns, values };
}

function crowdingCuts(formulation: Formulation, { dc, values }: DcPoint, room: number, roomCut: Cut): Cut[] {
  const { stock } = formulation.problem;
  const products = [...stock[dc].keys()].filter((l) => stock[dc][l].room === room);
  const roots = products.map((l) => formulation.rootOfDemand(dc, l));
  const slackOf = (cut: Cut): number =>
    cut.columns.reduce((sum, column, n) => sum + cut.values[n] * values[column], 0);
  // The orders alone, in a room of their own.
  const terms = products.map((l) => ({ ...stock[dc][l], leadTime: 0, safetyFactor: 0, room: 0 }));
  const orders = new DcStock(terms, Float64Array.of(Infinity, Infinity));
  roots.forEach((column, n) => orders.products[n].hold(values[column] ** 2, 0, 0));
  orders.optimise();

  const roomLeft = slackOf(roomCut);
  let cuts: Cut[] = [];
  for (let step = 0, space = orders.orders[0]; step < 20 && space > Math.max(0, roomLeft); step++) {
    orders.capacities[0] = space = Math.max(roomLeft, space / 2);
    orders.optimise();
    const [price] = orders.prices;
    cuts = [
      {
        family: 'CAPACITY',
        columns: [formulation.crowding(dc, room), ...roots, ...roomCut.columns],
        values: [
          1,
          ...terms.map((each) => leastRootCost(each, 0) - leastRootCost(each, price)),
          ...roomCut.values.map((value) => price * value),
        ],
      },
    ];
    if (slackOf(cuts[0]) < -LP.deepEnough * formulation.upper) break;
  }
  return cuts;
}

function secantCuts(formulation: Formulation, dc: number): Cut[] {
  const { capacities, stock } = formulation.problem;
  return stock[dc].flatMap((terms, l): Cut[] => {
    const most = mostDemand(terms, capacities[dc]);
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
