/** The scenario as a plain location problem: what each DC, given or new, would cost to open and to serve from. */
import { sum } from '../../model/costs.js';
import { flowOn, type Model, needsServing, oneOffCosts, unservedCost } from '../../model/model.js';

export interface SiteCosts {
  /** By site. The given DCs that may open come first. */
  opening: number[];
  givenCount: number;
  required: number[];
  /** By customer, then site. A customer is a retailer's products that the same sites can reach. */
  serving: Float64Array[];
  /** By customer: what having no site costs. No cost of serving is higher. */
  unserved: number[];
  /** Ordering and cycle stock, if one DC held it all. Among p DCs they cost about √p times that. */
  pooledStock: number;
}

/** `added` is the same scenario with the new DCs after the given ones, and with lanes from them. */
export function siteCosts(given: Model, added: Model): SiteCosts {
  const { retailers, products, dcs, settings } = given.book;
  const allowed = [...dcs.keys()].filter((dc) => dcs[dc].status !== 'CLOSED');
  const sites = [
    ...allowed.map((dc) => ({ model: given, dc })),
    ...[...added.book.dcs.keys()].slice(dcs.length).map((dc) => ({ model: added, dc })),
  ];
  const opening = sites.map(({ model, dc }) => {
    const oneOff = oneOffCosts(model, dc);
    return model.book.dcs[dc].fixedCost + (oneOff.opening - oneOff.closing) / settings.horizonPeriods;
  });

  const serving: Float64Array[] = [];
  const prices: number[] = [];
  const costs = products.map(() => new Float64Array(sites.length));
  for (const retailer of retailers.keys()) {
    const needed = [...products.keys()].filter((l) => needsServing(given, retailer, l));
    sites.forEach(({ model, dc }, site) => {
      for (const l of needed) costs[l][site] = laneCost(model, dc, retailer, l);
    });
    const first = serving.length;
    for (const l of needed) {
      const goesWith = (row: Float64Array): boolean =>
        settings.sourcing === 'SINGLE_DC' ||
        row.every((cost, site) => cost < Infinity === costs[l][site] < Infinity);
      let at = first;
      while (at < serving.length && !goesWith(serving[at])) at++;
      const row = (serving[at] ??= new Float64Array(sites.length));
      for (let site = 0; site < row.length; site++) row[site] += costs[l][site];
      prices[at] = (prices[at] ?? 0) + unservedCost(given, retailer, l);
    }
  }

  const pooledStock = sum([...products.keys()], (l) => {
    const { orderWeight, holding } = added.stock[dcs.length][l];
    return Math.sqrt(
      2 * orderWeight * holding * given.demand[l].mean.reduce((total, units) => total + units, 0),
    );
  });
  // Demand that must be served is worth a DC of its own, wherever that is.
  const ownDc = Math.max(0, ...opening) + pooledStock + 1;
  const unserved = serving.map((row, at) =>
    prices[at] < Infinity
      ? prices[at]
      : 2 * (ownDc + row.reduce((most, cost) => (cost < Infinity && cost > most ? cost : most), 0)),
  );
  serving.forEach((row, at) => row.forEach((cost, site) => (row[site] = Math.min(cost, unserved[at]))));
  const required = [...allowed.keys()].filter((site) => dcs[allowed[site]].status === 'OPEN');
  return { opening, givenCount: allowed.length, required, serving, unserved, pooledStock };
}

/** Where distance has no price, nearer is still better. */
const TIE_BREAK = 1e-9;

function laneCost(model: Model, dc: number, retailer: number, product: number): number {
  const lane = model.book.lane(dc, retailer, product);
  if (lane.blockedBy !== 0) return Infinity;
  const { transportCost, spoilageCost, handlingCost } = flowOn(model, dc, retailer, product, lane);
  const haul = model.demand[product].mean[retailer] * (lane.distance || 0);
  return transportCost + spoilageCost + handlingCost + TIE_BREAK * haul;
}
