import { type Model, needsServing } from './model.js';
import type { Served } from './placement.js';
import type { Network } from './plan.js';

/** The demands that need serving and name the DC that serves them today. */
export function currentlyServed(model: Model): Served[] {
  const { book } = model;
  const served: Served[] = [];
  if (!book.dcs.some(({ existing }) => existing)) return served;
  for (const product of book.products.keys()) {
    for (const retailer of book.retailers.keys()) {
      const dc = book.currentDc(retailer, product);
      if (dc !== undefined && needsServing(model, retailer, product)) served.push({ dc, retailer, product });
    }
  }
  return served;
}

/** The existing DCs, and the assignments of those demands that have a current DC. Null where none has. */
export function currentNetwork(model: Model): Network | null {
  const { dcs, retailers, products } = model.book;
  const served = currentlyServed(model);
  if (served.length === 0) return null;
  return {
    openDcs: dcs.filter(({ existing }) => existing).map(({ code }) => ({ dc: code })),
    assignments: served.map(({ dc, retailer, product }) => ({
      product: products[product].code,
      retailer: retailers[retailer].code,
      dc: dcs[dc].code,
    })),
  };
}
