import { bundlesOf, type Bundle } from '../../src/files/lp/conic-form.js';
import { buildModel, type Model } from '../../src/model/model.js';
import { leadTimeSpread } from '../../src/model/stock/room.js';
import { pooledVariance } from '../../src/scenario/in-force/covariance.js';
import type { Scenario } from '../../src/scenario/types.js';
import { seededRandom } from './random.js';
import type { FullSpec } from './spec.js';

/** Room for orders above the greedy packing's fullest DC. */
const EDGE_MARGIN = 1.03;

export function withCapacity(scenario: Scenario, capacity: number): Scenario {
  return { ...scenario, dcs: scenario.dcs.map((dc) => ({ ...dc, capacity })) };
}

/** Gives the DCs the capacities that the spec asks for. They are equal, except in the packing shape. */
export function limitCapacity(scenario: Scenario, spec: FullSpec): Scenario {
  if (spec.capacity === 'none') return scenario;
  const model = buildModel(scenario);
  const wanted = shareOf(spec) * pipelineStock(model);
  const least = typeof spec.capacity === 'number' ? 0 : EDGE_MARGIN * packedCapacity(model);
  if (spec.shape !== 'packing') return withCapacity(scenario, Math.ceil(Math.max(wanted, least)));
  const random = seededRandom(spec.seed, 'capacity');
  const dcs = scenario.dcs.map((dc) => ({
    ...dc,
    capacity: Math.ceil(Math.max(wanted * random.between(0.6, 1.4), least)),
  }));
  return { ...scenario, dcs };
}

/** Safety stock and orders come on top of pipeline stock: a share of 0.3 takes six or seven DCs. */
function shareOf({ capacity, shape, retailers, dcs }: FullSpec): number {
  if (typeof capacity === 'number') return capacity;
  if (capacity === 'edge') return 0;
  if (shape === 'packing') return (capacity === 'tight' ? 1.8 : 3.5) / dcs;
  if (capacity === 'tight') return 0.35 * Math.min(1, (18 / retailers) ** 0.13);
  return retailers > 500 ? 0.65 : 1;
}

/** Of the whole network, at the DCs' mean lead times. */
export function pipelineStock({ demand, stock }: Model): number {
  return demand.reduce((total, { mean }, product) => {
    const leadTime = stock.reduce((sum, terms) => sum + terms[product].leadTime, 0) / stock.length;
    return total + leadTime * mean.reduce((sum, daily) => sum + daily, 0);
  }, 0);
}

/**
 * Any equal capacity above this is feasible. It is the standing stock of the fullest DC once each demand, largest
 * first, has gone to the DC that it leaves emptiest.
 */
export function packedCapacity(model: Model): number {
  const { book, demand } = model;
  const served = book.dcs.map(() => book.products.map((): number[] => []));
  const held = book.dcs.map(() => book.products.map(() => 0));
  const heldWith = (dc: number, { retailer, products }: Bundle): number[] =>
    held[dc].map((stock, l) =>
      products.includes(l) ? standingStockOf(model, dc, l, [...served[dc][l], retailer]) : stock,
    );
  const size = ({ retailer, products }: Bundle): number =>
    total(products.map((l) => demand[l].mean[retailer] * model.stock[0][l].leadTime));

  for (const bundle of bundlesOf(model).sort((a, b) => size(b) - size(a))) {
    let best: { dc: number; stocks: number[] } | undefined;
    for (const dc of book.dcs.keys()) {
      const stocks = heldWith(dc, bundle);
      if (best && total(stocks) >= total(best.stocks)) continue;
      if (bundle.products.every((l) => book.lane(dc, bundle.retailer, l).blockedBy === 0))
        best = { dc, stocks };
    }
    if (!best) continue;
    held[best.dc] = best.stocks;
    for (const l of bundle.products) served[best.dc][l].push(bundle.retailer);
  }
  return Math.max(...held.map(total));
}

function standingStockOf({ demand, stock }: Model, dc: number, product: number, retailers: number[]): number {
  const terms = stock[dc][product];
  const daily = total(retailers.map((retailer) => demand[product].mean[retailer]));
  const spread = leadTimeSpread(terms, daily, pooledVariance(demand[product].covariance, retailers));
  return terms.leadTime * daily + terms.safetyFactor * spread;
}

function total(figures: number[]): number {
  return figures.reduce((sum, figure) => sum + figure, 0);
}
