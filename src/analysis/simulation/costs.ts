/** What a plan costs as played, for a period. */
import { addCosts, costsOf, sum } from '../../model/costs.js';
import { COST_PARTS, type CostPart, type Costs } from '../../model/plan.js';
import { certain, type Estimate, estimateMean } from './estimate.js';
import type { Line } from './line.js';
import type { Tally } from './shelf.js';

export type SimulatedCosts = Record<keyof Costs, Estimate>;

/** The other parts follow from the network and the mean demand, so they are the plan's. */
const PLAYED_PARTS: CostPart[] = ['spoilage', 'ordering', 'cycleStock', 'safetyStock', 'expiry'];

/** The played parts, for one product at one DC in one replication. */
export function playedCosts(line: Line, tally: Tally): Costs {
  const { policy, terms, lanes } = line;
  const { daysPerPeriod, decayRate, replacementCost, disposalCost } = line.product;
  const lossWeight = (replacementCost + disposalCost) * daysPerPeriod;
  const onHand = tally.stockDays / tally.days;
  // Where the simulation had to round an order up, the plan is not charged for the stock that adds.
  const cycleStock = Math.min(onHand, policy.orderQuantity / 2);
  const safetyStock = Math.max(0, onHand - line.orderQuantity / 2);
  const leadTime = tally.deliveries > 0 ? tally.leadTimeDays / tally.deliveries : terms.leadTime;
  const decayedOnTheWay = sum(
    lanes,
    ({ dailyDemand, travelDays }) => -dailyDemand * Math.expm1(-decayRate * (leadTime + travelDays)),
  );
  const ordersADay = policy.orderQuantity > 0 ? tally.ordered / policy.orderQuantity / tally.days : 0;
  return costsOf({
    spoilage: lossWeight * (decayedOnTheWay + decayRate * (cycleStock + safetyStock)),
    ordering: terms.orderWeight * ordersADay,
    cycleStock: terms.holding * cycleStock,
    safetyStock: terms.holding * safetyStock,
    expiry: (lossWeight * tally.expired) / tally.days,
  });
}

/** `played` has, for each replication, the costs of every line. */
export function estimateCosts(model: Costs, played: Costs[][]): SimulatedCosts {
  const planned = { ...model, ...Object.fromEntries(PLAYED_PARTS.map((part) => [part, 0])) };
  const samples = played.map((ofLines) => addCosts([planned, ...ofLines]));
  const estimateOf = (part: keyof Costs): Estimate =>
    part === 'total' || PLAYED_PARTS.includes(part)
      ? estimateMean(
          samples.map((costs) => costs[part]),
          model[part],
        )
      : certain(model[part]);
  return Object.fromEntries(
    (['total', ...COST_PARTS] as const).map((part) => [part, estimateOf(part)]),
  ) as SimulatedCosts;
}
