import { evaluate } from '../../src/model/evaluate.js';
import { buildModel } from '../../src/model/model.js';
import { checkScenario } from '../../src/scenario/check.js';

/**
 * Figures chosen so that every root comes out whole when DC A serves milk to both retailers:
 * D = 100, y'Vy = 9 + 25 + 2·0.5·15 = 49, t = √(4·49 + 0.48²·100²) = 50,
 * F̂ = (30 + 2·10)·100 = 5,000, θh = 4, and Q = √(5000·100/2) = 500.
 */
export const MILK = {
  code: 'milk',
  daysPerPeriod: 100,
  transportWeight: 2,
  inventoryWeight: 0.5,
  holdingCost: 8,
  safetyFactor: 2,
  orderCost: 30,
  shipmentCost: 10,
  inboundUnitCost: 0.25,
  leadTimeDays: 4,
  leadTimeStdDev: 0.48,
  storageDays: 1,
  decayRate: Math.LN2 / 8,
  replacementCost: 0.75,
  disposalCost: 0.25,
};

export const DEMAND = [
  { retailer: 'near', product: 'milk', mean: 40, stdDev: 3 },
  { retailer: 'far', product: 'milk', mean: 60, stdDev: 5 },
];

/** From A, milk arrives 8 days old at `near` and 16 at `far`: one half-life and two. */
export const LANES = [
  { dc: 'A', retailer: 'near', unitCost: 0.5, transitDays: 1 },
  { dc: 'A', retailer: 'far', unitCost: 1.25, transitDays: 9 },
];

export const dcs = (a = {}, b = {}) => [
  { code: 'A', fixedCost: 7000, inboundTransitDays: 2, ...a },
  { code: 'B', fixedCost: 900, ...b },
];

/** An assignment is written "retailer product dc". By default the DCs that are used are open. */
export function evaluated(overrides = {}, served = ['near milk A', 'far milk A'], open = undefined) {
  const scenario = checkScenario({
    products: [MILK],
    dcs: dcs(),
    retailers: [{ code: 'near' }, { code: 'far' }],
    demand: DEMAND,
    lanes: LANES,
    correlations: [{ product: 'milk', uniform: 0.5 }],
    ...overrides,
  });
  const assignments = served
    .map((words) => words.split(' '))
    .map(([retailer, product, dc]) => ({ retailer, product, dc }));
  const openDcs = [...new Set(open ?? assignments.map(({ dc }) => dc))].map((dc) => ({ dc }));
  return evaluate(buildModel(scenario), { openDcs, assignments });
}
