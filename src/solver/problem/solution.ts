import { needsServing } from '../../model/model.js';
import type { Network } from '../../model/plan.js';
import type { Problem } from './problem.js';

/** A plan by positions. */
export interface Solution {
  open: Uint8Array;
  /** By item. */
  dcOf: Int32Array;
}

/** The answer of a relaxation: how far each DC is open, and each lane with a positive share of its item. */
export interface FractionalPoint {
  open: Float64Array;
  lanes: { dc: number; item: number; share: number }[];
}

export function networkOf({ model, width, product, retailer }: Problem, { open, dcOf }: Solution): Network {
  const { dcs, retailers, products } = model.book;
  const assignments: Network['assignments'] = [];
  product.forEach((l, part) => {
    const item = Math.floor(part / width);
    if (dcOf[item] === dcs.length || !needsServing(model, retailer[item], l)) return;
    assignments.push({
      product: products[l].code,
      retailer: retailers[retailer[item]].code,
      dc: dcs[dcOf[item]].code,
    });
  });
  return { openDcs: dcs.filter((_, dc) => open[dc]).map(({ code }) => ({ dc: code })), assignments };
}

/** What the problem still knows of a network, which may come from another version of the scenario. */
export function pointOfNetwork(problem: Problem, network: Network): FractionalPoint {
  const { dcIndex, retailerIndex, productIndex } = problem.model.book;
  const demandKey = (i: number, l: number): number => i * problem.productCount + l;
  const itemOf = new Map<number, number>();
  problem.product.forEach((l, part) => {
    const item = Math.floor(part / problem.width);
    itemOf.set(demandKey(problem.retailer[item], l), item);
  });
  const open = new Float64Array(problem.dcCount);
  const wasOpen = new Set(network.openDcs.map(({ dc }) => dc));
  problem.model.book.dcs.forEach(({ code }, dc) => (open[dc] = Number(wasOpen.has(code))));
  const lanes = network.assignments.flatMap((row) => {
    const dc = dcIndex.get(row.dc);
    const item = itemOf.get(
      demandKey(retailerIndex.get(row.retailer) ?? NaN, productIndex.get(row.product) ?? NaN),
    );
    return dc === undefined || item === undefined ? [] : [{ dc, item, share: 1 }];
  });
  if (problem.hasDummy) open[problem.dcCount - 1] = 1;
  return { open, lanes };
}

export function itemsByDc({ open, dcOf }: Solution): Int32Array[] {
  const items = Array.from(open, (): number[] => []);
  dcOf.forEach((dc, item) => items[dc].push(item));
  return items.map((list) => Int32Array.from(list));
}

/** Of a feasible network. */
export function solutionOfNetwork(problem: Problem, network: Network): Solution {
  const { open, lanes } = pointOfNetwork(problem, network);
  const dcOf = new Int32Array(problem.itemCount).fill(problem.dcCount - 1);
  for (const { dc, item } of lanes) dcOf[item] = dc;
  return { open: Uint8Array.from(open), dcOf };
}
