/**
 * The DCs as the search sees them.
 *
 * Where demand may go unserved, or closing has a cost, there is one more DC: a dummy that is always open and holds
 * no stock. Its lanes cost what not serving does. Its fixed cost is that of closing every site, and a DC that keeps
 * its site open earns that back, so its own fixed cost can be negative.
 */
import { flowOn, needsServing, oneOffCosts, unservedCost, type Model } from '../../model/model.js';
import { canExpire } from '../../model/stock/product-stock.js';
import type { StockTerms } from '../../model/stock-terms.js';
import type { Items } from './items.js';

export interface DcFigures {
  /** With the dummy, which is the last. */
  dcCount: number;
  hasDummy: boolean;
  /** Of each DC: rooms, and last the throughput. */
  limitCount: number;
  /** Whether any product pays for expiry. */
  expires: boolean;

  /** By DC. */
  fixedCost: Float64Array;
  stock: StockTerms[][];
  /** By DC, then limit. */
  capacities: Float64Array[];
  /** By DC, then item: transport, spoilage and handling, and Infinity where there is no lane. */
  laneCost: Float64Array[];
  /** By DC, then part. Empty unless a product expires. */
  transit: Float64Array[];
  /** The DCs of each site that has several. */
  sites: number[][];
}

const NO_STOCK: StockTerms = {
  orderWeight: 0,
  holding: 0,
  safetyFactor: 0,
  leadTime: 0,
  leadTimeVariance: 0,
  decay: 0,
  expiryWeight: 0,
  usableDays: Infinity,
  unitSpace: 1,
  room: 0,
};

export function dcFigures(model: Model, items: Items, checkpoint: () => void): DcFigures {
  const { book, rooms } = model;
  const expires = model.stock.some((ofDc) => ofDc.some(canExpire));
  const limitCount = rooms.reduce((most, { length }) => Math.max(most, length), 1) + 1;
  const unlimited = (): Float64Array => new Float64Array(limitCount).fill(Infinity);
  const capacities = book.dcs.map(({ throughput = Infinity }, dc) => {
    const limits = unlimited();
    rooms[dc].forEach(({ capacity }, room) => (limits[room] = capacity));
    limits[limitCount - 1] = throughput;
    return limits;
  });
  const { horizonPeriods } = book.settings;
  const closing = book.sites.map(
    (dcs) => dcs.reduce((sum, dc) => sum + oneOffCosts(model, dc).closing, 0) / horizonPeriods,
  );
  const fixedCost = book.dcs.map(
    (row, dc) => row.fixedCost + oneOffCosts(model, dc).opening / horizonPeriods - closing[book.siteOf[dc]],
  );
  const noTransit = (): Float64Array => new Float64Array(expires ? items.product.length : 0);
  const transit = book.dcs.map(noTransit);
  const laneCost = book.dcs.map((_, dc) => {
    checkpoint();
    return laneCosts(model, items, dc, transit[dc]);
  });
  const stock = [...model.stock];

  const unserved = unservedCosts(model, items);
  const closingAll = closing.reduce((sum, cost) => sum + cost, 0);
  const hasDummy = closingAll > 0 || unserved.some((cost) => cost < Infinity);
  if (hasDummy) {
    fixedCost.push(closingAll);
    stock.push(book.products.map(() => NO_STOCK));
    capacities.push(unlimited());
    laneCost.push(unserved);
    transit.push(noTransit());
  }
  return {
    dcCount: fixedCost.length,
    hasDummy,
    limitCount,
    expires,
    fixedCost: new Float64Array(fixedCost),
    stock,
    capacities,
    laneCost,
    transit,
    sites: book.sites.filter((dcs) => dcs.length > 1),
  };
}

/** Also writes the lanes' transit times, where `transit` has room for them. */
function laneCosts(
  model: Model,
  { itemCount, width, retailer, product }: Items,
  dc: number,
  transit: Float64Array,
): Float64Array {
  const costs = new Float64Array(itemCount);
  for (let item = 0; item < itemCount; item++) {
    const i = retailer[item];
    for (let part = item * width; part < (item + 1) * width; part++) {
      if (width > 1 && !needsServing(model, i, product[part])) continue;
      const lane = model.book.lane(dc, i, product[part]);
      if (lane.blockedBy !== 0) {
        costs[item] = Infinity;
        break;
      }
      const flow = flowOn(model, dc, i, product[part], lane);
      costs[item] += flow.transportCost + flow.spoilageCost + flow.handlingCost;
      if (transit.length > 0) transit[part] = lane.transitDays;
    }
  }
  return costs;
}

function unservedCosts(model: Model, { itemCount, width, retailer, product }: Items): Float64Array {
  const costs = new Float64Array(itemCount);
  for (let part = 0; part < product.length; part++) {
    const item = Math.floor(part / width);
    if (needsServing(model, retailer[item], product[part]))
      costs[item] += unservedCost(model, retailer[item], product[part]);
  }
  return costs;
}
