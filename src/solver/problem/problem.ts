/**
 * The model as the search sees it: items to be placed in DCs.
 *
 * An item is what goes to one DC as a whole: one demand or, with SINGLE_DC, all of a retailer's. It has `width`
 * parts, one for each product in it, and part p of item k is numbered k·width + p. Demands are in order of product.
 *
 * Where demand may go unserved, or closing has a cost, there is one more DC: a dummy that is always open and holds
 * no stock. Its lanes cost what not serving does. Its fixed cost is that of closing every site, and a DC that keeps
 * its site open earns that back, so its own fixed cost can be negative.
 */
import { flowOn, needsServing, oneOffCosts, unservedCost, type Model } from '../../model/model.js';
import { canExpire } from '../../model/stock/product-stock.js';
import type { StockTerms } from '../../model/stock-terms.js';
import { covarianceBetween, neverOffsets, type Covariance } from '../../scenario/in-force/covariance.js';
import { DECOMPOSITION } from '../tuning.js';
import { diagonalShare } from './diagonal-share.js';

export interface Items {
  itemCount: number;
  width: number;
  /** By item. */
  retailer: Int32Array;
  /** By part. */
  product: Int32Array;
}

export interface Problem extends Items {
  model: Model;
  /** With the dummy, which is the last. */
  dcCount: number;
  hasDummy: boolean;
  productCount: number;
  /** Of each DC: rooms, and last the throughput. */
  limitCount: number;
  /** Whether any product pays for expiry. */
  expires: boolean;

  /** Whether the limits are priced, so that each product at a DC is a subproblem. Otherwise each DC is one. */
  splitsByProduct: boolean;
  /** Whether an exact search of a subproblem is too dear for every step of the dual. */
  hasManyProducts: boolean;
  /** The subproblems of each DC. */
  blockCount: number;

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

  /** By item: 1 where adding it to any set cannot lower the variance of a product's pooled demand. */
  rising: Uint8Array;
  /** By item: the sum of its shares of each product's demand. */
  size: Float64Array;

  /** By part. */
  mean: Float64Array;
  stdDev: Float64Array;
  /** d: the part of the variance that is the retailer's own. See diagonal-share.ts. */
  ownVariance: Float64Array;

  /** By product. */
  covariance: Covariance[];
  diagonalShare: Float64Array;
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

/** `checkpoint` is called between long steps, so that a caller can stop the work by throwing. */
export function buildProblem(
  model: Model,
  checkpoint: () => void,
  splits = model.book.products.length >= DECOMPOSITION.productsToSplit,
): Problem {
  const items = itemsOf(model);
  const productCount = model.book.products.length;
  const splitsByProduct = splits && items.width === 1;
  return {
    model,
    ...items,
    productCount,
    splitsByProduct,
    hasManyProducts: productCount >= DECOMPOSITION.productsForHeuristicSteps,
    blockCount: splitsByProduct ? productCount : 1,
    ...demandFigures(model, items, checkpoint),
    ...dcFigures(model, items, checkpoint),
  };
}

/** The item's part for a product, or -1 where it has none. */
export function partOf({ width, product }: Problem, item: number, l: number): number {
  if (width > 1) return item * width + l;
  return product[item] === l ? item : -1;
}

/** Of a list of demands in rising order. */
export function itemsOfProduct({ product }: Problem, items: Int32Array, l: number): Int32Array {
  return items.subarray(firstFrom(product, items, l), firstFrom(product, items, l + 1));
}

function firstFrom(product: Int32Array, items: Int32Array, l: number): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (product[items[middle]] < l) low = middle + 1;
    else high = middle;
  }
  return low;
}

function itemsOf(model: Model): Items {
  const { settings, products, retailers } = model.book;
  const width = settings.sourcing === 'SINGLE_DC' ? Math.max(1, products.length) : 1;
  const retailer: number[] = [];
  const product: number[] = [];
  if (width > 1) {
    for (let i = 0; i < retailers.length; i++) {
      if (!products.some((_, l) => needsServing(model, i, l))) continue;
      retailer.push(i);
      for (let l = 0; l < width; l++) product.push(l);
    }
  } else {
    for (let l = 0; l < products.length; l++) {
      for (let i = 0; i < retailers.length; i++) {
        if (!needsServing(model, i, l)) continue;
        retailer.push(i);
        product.push(l);
      }
    }
  }
  return {
    itemCount: retailer.length,
    width,
    retailer: new Int32Array(retailer),
    product: new Int32Array(product),
  };
}

function demandFigures(
  { book, demand, scenario }: Model,
  { itemCount, width, retailer, product }: Items,
  checkpoint: () => void,
): Pick<Problem, 'covariance' | 'diagonalShare' | 'rising' | 'size' | 'mean' | 'stdDev' | 'ownVariance'> {
  const entries = new Map(scenario.correlations.map((row) => [row.product, row]));
  const covariance = demand.map((ofProduct) => ofProduct.covariance);
  const share = Float64Array.from(covariance, (matrix, l) =>
    diagonalShare(matrix, entries.get(book.products[l].code), checkpoint),
  );
  const totals = demand.map(({ mean }) => mean.reduce((sum, units) => sum + units, 0));
  const mayOffset = covariance.map((matrix) => !neverOffsets(matrix));
  const rising = new Uint8Array(itemCount).fill(1);
  const size = new Float64Array(itemCount);
  const [mean, stdDev, ownVariance] = [0, 1, 2].map(() => new Float64Array(product.length));
  for (let part = 0; part < product.length; part++) {
    const item = Math.floor(part / width);
    const l = product[part];
    const i = retailer[item];
    mean[part] = demand[l].mean[i];
    stdDev[part] = covariance[l].stdDev[i];
    ownVariance[part] = Math.max(0, share[l]) * covariance[l].variance[i];
    if (mean[part] > 0) size[item] += mean[part] / totals[l];
    if (mayOffset[l] && !neverLowersVariance(covariance[l], i)) rising[item] = 0;
  }
  return { covariance, diagonalShare: share, rising, size, mean, stdDev, ownVariance };
}

function dcFigures(
  model: Model,
  items: Items,
  checkpoint: () => void,
): Omit<Problem, keyof Items | keyof ReturnType<typeof demandFigures> | Decomposition> {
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

type Decomposition = 'model' | 'productCount' | 'splitsByProduct' | 'hasManyProducts' | 'blockCount';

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

/** Whether the retailer's variance outweighs all its negative covariances together. */
function neverLowersVariance(covariance: Covariance, retailer: number): boolean {
  const { uniform, variance, block, blockPosition } = covariance;
  let least = variance[retailer];
  if (least === 0 || (uniform >= 0 && blockPosition[retailer] < 0)) return true;
  for (let n = 0; n < (uniform < 0 ? variance.length : block.length); n++)
    least += 2 * Math.min(0, covarianceBetween(covariance, retailer, uniform < 0 ? n : block[n]));
  return least >= 0;
}
