/**
 * An item is what goes to one DC as a whole: one demand or, with SINGLE_DC, all of a retailer's. It has `width`
 * parts, one for each product in it, and part p of item k is numbered k·width + p. Demands are in order of product.
 */
import { needsServing, type Model } from '../../model/model.js';
import { covarianceBetween, neverOffsets, type Covariance } from '../../scenario/in-force/covariance.js';
import { diagonalShare } from './diagonal-share.js';

export interface Items {
  itemCount: number;
  width: number;
  /** By item. */
  retailer: Int32Array;
  /** By part. */
  product: Int32Array;
}

export interface ItemFigures {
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

export function itemsOf(model: Model): Items {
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

export function itemFigures(
  { book, demand, scenario }: Model,
  { itemCount, width, retailer, product }: Items,
  checkpoint: () => void,
): ItemFigures {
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

/** Whether the retailer's variance outweighs all its negative covariances together. */
function neverLowersVariance(covariance: Covariance, retailer: number): boolean {
  const { uniform, variance, block, blockPosition } = covariance;
  let least = variance[retailer];
  if (least === 0 || (uniform >= 0 && blockPosition[retailer] < 0)) return true;
  for (let n = 0; n < (uniform < 0 ? variance.length : block.length); n++)
    least += 2 * Math.min(0, covarianceBetween(covariance, retailer, uniform < 0 ? n : block[n]));
  return least >= 0;
}
