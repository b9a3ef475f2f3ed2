/** What the simulation needs to know of one product at one DC, and what the model expects of it. */
import type { Model } from '../../model/model.js';
import type { Assignment, Policy } from '../../model/plan.js';
import { leadTimeSpread } from '../../model/stock.js';
import { positionOf } from '../../scenario/codes.js';
import { pooledVariance } from '../../scenario/covariance.js';
import { normalCdf, normalLoss } from '../../scenario/normal.js';
import { estimateRatio, type Estimate } from './estimate.js';
import type { ShelfTerms, Tally } from './shelf.js';

/** Where orders are free the model's quantity is 0, which would mean orders without number. */
const MOST_ORDERS_A_DAY = 32;

export interface Line extends ShelfTerms {
  policy: Policy;
  dailyVariance: number;
  leadTime: number;
  leadTimeVariance: number;
  /** The standard deviation of demand in a lead time. */
  spread: number;
  daysPerPeriod: number;
}

export interface SimulatedPolicy {
  product: string;
  /** The share of deliveries that arrive before stock has run out. */
  cycleServiceLevel: Estimate;
  /** The share of demand that is served from stock at once. */
  fillRate: Estimate;
  /** Units on hand. */
  meanStock: Estimate;
  /** Units a period. */
  expiredUnits: Estimate;
  /** With the wait behind earlier orders. */
  leadTimeDays: Estimate;
}

/**
 * A DC sees only the sum of its retailers' demands. That sum is normal with the variance y'Vy, so drawing it
 * is the same as drawing all the retailers together, and needs no factor of V, which may be singular.
 */
export function lineOf(model: Model, dc: number, policy: Policy, served: Assignment[]): Line {
  const { book } = model;
  const product = positionOf(book.productIndex, policy.product);
  const retailers = served
    .filter((each) => each.product === policy.product)
    .map(({ retailer }) => positionOf(book.retailerIndex, retailer));
  const dailyVariance = pooledVariance(model.demand[product].covariance, retailers);
  const longestTransit = retailers.reduce(
    (days, retailer) => Math.max(days, book.lane(dc, retailer, product).transitDays),
    0,
  );
  const { shelfLifeDays = Infinity, daysPerPeriod } = book.products[product];
  const terms = model.stock[dc][product];
  const smallestOrder = (policy.dailyDemand + Math.sqrt(dailyVariance)) / MOST_ORDERS_A_DAY;
  return {
    policy,
    // An order that rounding would lose beside the reorder point, or one of 0, would be placed for ever.
    orderQuantity: Math.max(
      policy.orderQuantity,
      smallestOrder,
      1e-9 * policy.reorderPoint,
      Number.MIN_VALUE,
    ),
    reorderPoint: policy.reorderPoint,
    lifeDays: shelfLifeDays - book.dcs[dc].inboundTransitDays - longestTransit,
    dailyVariance,
    leadTime: terms.leadTime,
    leadTimeVariance: terms.leadTimeVariance,
    spread: leadTimeSpread(terms, policy.dailyDemand, dailyVariance),
    daysPerPeriod,
  };
}

export function summarizeLine(line: Line, tallies: Tally[]): SimulatedPolicy {
  const { product, orderQuantity, safetyStock } = line.policy;
  const ratio = (amount: keyof Tally, per: keyof Tally, model: number, most?: number): Estimate =>
    estimateRatio(
      tallies.map((tally) => [tally[amount], tally[per]]),
      model,
      most,
    );
  return {
    product,
    cycleServiceLevel: ratio(
      'deliveriesInTime',
      'deliveries',
      line.spread > 0 ? normalCdf(safetyStock / line.spread) : 1,
      1,
    ),
    fillRate: ratio('servedAtOnce', 'demanded', expectedFillRate(line), 1),
    meanStock: ratio('stockDays', 'days', orderQuantity / 2 + safetyStock),
    expiredUnits: estimateRatio(
      tallies.map(({ expired, days }) => [expired, days / line.daysPerPeriod]),
      0,
    ),
    leadTimeDays: ratio('leadTimeDays', 'deliveries', line.leadTime),
  };
}

/** 1 − t·(G(z) − G(z + Q/t))/Q, with G the normal loss function. As Q falls to 0 this tends to Φ(z). */
function expectedFillRate({ policy: { orderQuantity, safetyStock }, spread }: Line): number {
  if (spread === 0) return 1;
  const [z, q] = [safetyStock / spread, orderQuantity / spread];
  return q < 1e-6 ? normalCdf(z) : 1 - (normalLoss(z) - normalLoss(z + q)) / q;
}
