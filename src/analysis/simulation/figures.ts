/** How one product fared at one DC, beside what the model expects. */
import { normalCdf, normalLoss } from '../../scenario/math/normal.js';
import { playedCosts } from './costs.js';
import { type Estimate, estimateMean, estimateRatio } from './estimate.js';
import type { Line } from './line.js';
import type { Tally } from './shelf.js';

export interface PolicyFigures {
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
  /** Of ordering, holding, spoilage and expiry, for a period. */
  cost: Estimate;
}

/** From one tally for each replication. */
export function figuresOf(line: Line, tallies: Tally[]): PolicyFigures {
  const { orderQuantity, safetyStock, expiredUnits } = line.policy;
  const ratio = (amount: keyof Tally, per: keyof Tally, model: number, most?: number): Estimate =>
    estimateRatio(
      tallies.map((tally) => [tally[amount], tally[per]]),
      model,
      most,
    );
  return {
    cycleServiceLevel: ratio('deliveriesInTime', 'deliveries', line.promisedService, 1),
    fillRate: ratio('servedAtOnce', 'demanded', expectedFillRate(line), 1),
    meanStock: ratio('stockDays', 'days', orderQuantity / 2 + safetyStock),
    expiredUnits: estimateRatio(
      tallies.map(({ expired, days }) => [expired, days / line.product.daysPerPeriod]),
      expiredUnits,
    ),
    leadTimeDays: ratio('leadTimeDays', 'deliveries', line.terms.leadTime),
    cost: estimateMean(
      tallies.map((tally) => playedCosts(line, tally).total),
      line.modelCost,
    ),
  };
}

/** 1 − t·(G(z) − G(z + Q/t))/Q, with G the normal loss function. As Q falls to 0 this tends to Φ(z). */
function expectedFillRate({ policy: { orderQuantity, safetyStock }, spread }: Line): number {
  if (spread === 0) return 1;
  const [z, q] = [safetyStock / spread, orderQuantity / spread];
  return q < 1e-6 ? normalCdf(z) : 1 - (normalLoss(z) - normalLoss(z + q)) / q;
}
