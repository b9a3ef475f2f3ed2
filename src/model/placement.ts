/** A network with its codes looked up. */
import { InputError, type Problem } from '../scenario/messages/problems.js';
import { type Model, needsServing } from './model.js';
import type { Network } from './plan.js';

export interface Demand {
  retailer: number;
  product: number;
}

export interface Served extends Demand {
  dc: number;
}

export interface Placement {
  open: Set<number>;
  served: Served[];
}

/** Throws an InputError that names every unknown code. */
export function placementOf({ book }: Model, network: Network): Placement {
  const problems: Problem[] = [];
  const indexes = { dc: book.dcIndex, retailer: book.retailerIndex, product: book.productIndex };
  function find(list: keyof Network, row: number, field: keyof Served, code: string): number {
    const position = indexes[field].get(code);
    if (position === undefined) {
      const message = `The scenario has no ${field === 'dc' ? 'DC' : field} ${JSON.stringify(code)}.`;
      problems.push({ code: 'INVALID', message, path: [list, String(row), field] });
    }
    return position ?? -1;
  }
  const open = new Set(network.openDcs.map(({ dc }, row) => find('openDcs', row, 'dc', dc)));
  const served = network.assignments.map(({ dc, retailer, product }, row) => ({
    dc: find('assignments', row, 'dc', dc),
    retailer: find('assignments', row, 'retailer', retailer),
    product: find('assignments', row, 'product', product),
  }));
  if (problems.length > 0) throw new InputError(problems);
  return { open, served };
}

/** The demands that need serving and have no DC, by product and then retailer. */
export function demandsWithoutDc(model: Model, served: readonly Served[]): Demand[] {
  const { products, retailers } = model.book;
  const hasDc = new Uint8Array(products.length * retailers.length);
  for (const { retailer, product } of served) hasDc[product * retailers.length + retailer] = 1;
  const demands: Demand[] = [];
  for (let product = 0; product < products.length; product++) {
    for (let retailer = 0; retailer < retailers.length; retailer++) {
      if (!hasDc[product * retailers.length + retailer] && needsServing(model, retailer, product))
        demands.push({ retailer, product });
    }
  }
  return demands;
}
