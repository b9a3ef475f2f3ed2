/**
 * The model as the search sees it: items to be placed in DCs.
 *
 * An item is what goes to one DC as a whole: one demand or, with SINGLE_DC, all of a retailer's. It has `width`
 * parts, one for each product in it, and part p of item k is numbered k·width + p.
 */
import { flowOn, needsServing, type Model } from '../../model/model.js';
import type { StockTerms } from '../../model/stock-terms.js';
import { covarianceBetween, type Covariance } from '../../scenario/covariance.js';
import { diagonalShare } from './diagonal-share.js';

export interface Problem {
  model: Model;
  dcCount: number;
  itemCount: number;
  productCount: number;
  width: number;

  /** By DC. */
  fixedCost: Float64Array;
  capacity: Float64Array;
  stock: StockTerms[][];
  /** By DC, then item: transport and spoilage, and Infinity where there is no lane. */
  laneCost: Float64Array[];

  /** By item. */
  retailer: Int32Array;
  /** 1 where adding the item to any set cannot lower the variance of a product's pooled demand. */
  rising: Uint8Array;

  /** By part. */
  product: Int32Array;
  mean: Float64Array;
  stdDev: Float64Array;
  /** d: the part of the variance that is the retailer's own. See diagonal-share.ts. */
  ownVariance: Float64Array;

  /** By product. */
  covariance: Covariance[];
  diagonalShare: Float64Array;
}

/** `checkpoint` is called between long steps, so that a caller can stop the work by throwing. */
export function buildProblem(model: Model, checkpoint: () => void): Problem {
  const { book, demand } = model;
  const productCount = book.products.length;
  const width = book.settings.sourcing === 'SINGLE_DC' ? Math.max(1, productCount) : 1;
  const retailers: number[] = [];
  const products: number[] = [];
  for (const i of book.retailers.keys()) {
    const needed = [...book.products.keys()].filter((l) => needsServing(model, i, l));
    if (needed.length === 0) continue;
    products.push(...(width === 1 ? needed : book.products.keys()));
    retailers.push(...(width === 1 ? needed.map(() => i) : [i]));
  }
  const retailer = Int32Array.from(retailers);
  const product = Int32Array.from(products);
  const byPart = (figure: (l: number, i: number) => number): Float64Array =>
    Float64Array.from(product, (l, part) => figure(l, retailer[Math.floor(part / width)]));
  const covariance = demand.map((ofProduct) => ofProduct.covariance);
  const share = Float64Array.from(covariance, (matrix, l) =>
    diagonalShare(
      matrix,
      model.scenario.correlations.find((row) => row.product === book.products[l].code),
      checkpoint,
    ),
  );
  const rises = byPart((l, i) => Number(neverLowersVariance(covariance[l], i)));

  return {
    model,
    dcCount: book.dcs.length,
    itemCount: retailer.length,
    productCount,
    width,
    fixedCost: Float64Array.from(book.dcs, (dc) => dc.fixedCost),
    capacity: Float64Array.from(book.dcs, (dc) => dc.capacity ?? Infinity),
    stock: model.stock,
    laneCost: book.dcs.map((_, dc) => {
      checkpoint();
      return laneCosts(model, dc, retailer, product, width);
    }),
    retailer,
    rising: Uint8Array.from(retailer, (_, k) => Math.min(...rises.subarray(k * width, (k + 1) * width))),
    product,
    mean: byPart((l, i) => demand[l].mean[i]),
    stdDev: byPart((l, i) => covariance[l].stdDev[i]),
    ownVariance: byPart((l, i) => Math.max(0, share[l]) * covariance[l].variance[i]),
    covariance,
    diagonalShare: share,
  };
}

/** The item's part for a product, or -1 where it has none. */
export function partOf({ width, product }: Problem, item: number, l: number): number {
  if (width > 1) return item * width + l;
  return product[item] === l ? item : -1;
}

function laneCosts(
  model: Model,
  dc: number,
  retailer: Int32Array,
  product: Int32Array,
  width: number,
): Float64Array {
  const costs = new Float64Array(retailer.length);
  for (let item = 0; item < retailer.length; item++) {
    const i = retailer[item];
    for (let part = item * width; part < (item + 1) * width; part++) {
      if (width > 1 && !needsServing(model, i, product[part])) continue;
      const lane = model.book.lane(dc, i, product[part]);
      if (lane.blockedBy !== 0) costs[item] = Infinity;
      else {
        const flow = flowOn(model, dc, i, product[part], lane);
        costs[item] += flow.transportCost + flow.spoilageCost;
      }
    }
  }
  return costs;
}

/** Whether the retailer's variance outweighs all its negative covariances together. */
function neverLowersVariance(covariance: Covariance, retailer: number): boolean {
  if (covariance.variance[retailer] === 0) return true;
  let least = covariance.variance[retailer];
  const add = (other: number): void => {
    least += 2 * Math.min(0, covarianceBetween(covariance, retailer, other));
  };
  if (covariance.uniform < 0) covariance.variance.forEach((_, other) => add(other));
  else if (covariance.blockPosition[retailer] >= 0) covariance.block.forEach(add);
  return least >= 0;
}
