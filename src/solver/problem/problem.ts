/** The model as the search sees it: items to be placed in DCs. */
import type { Model } from '../../model/model.js';
import { DECOMPOSITION } from '../tuning.js';
import { dcFigures, type DcFigures } from './dcs.js';
import { itemFigures, itemsOf, type ItemFigures, type Items } from './items.js';

export interface Problem extends Items, ItemFigures, DcFigures {
  model: Model;
  productCount: number;
  /** Whether the limits are priced, so that each product at a DC is a subproblem. Otherwise each DC is one. */
  splitsByProduct: boolean;
  /** Whether an exact search of a subproblem is too dear for every step of the dual. */
  hasManyProducts: boolean;
  /** The subproblems of each DC. */
  blockCount: number;
}

/** `checkpoint` is called between long steps, so that a caller can stop the work by throwing. */
export function buildProblem(model: Model, checkpoint: () => void, splits?: boolean): Problem {
  const items = itemsOf(model);
  const productCount = model.book.products.length;
  const { productsToSplit, itemsToSplit, productsForHeuristicSteps } = DECOMPOSITION;
  const splitsByProduct =
    items.width === 1 && (splits ?? (productCount >= productsToSplit && items.itemCount >= itemsToSplit));
  return {
    model,
    ...items,
    productCount,
    splitsByProduct,
    hasManyProducts: splitsByProduct || items.width >= productsForHeuristicSteps,
    blockCount: splitsByProduct ? productCount : 1,
    ...itemFigures(model, items, checkpoint),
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
