/** A result as tables for people. */
import { COST_PARTS, type Finding, type Plan } from '../model/plan.js';
import type { Outcome, SearchResult, StopReason } from '../solver/types.js';
import { formatNumber, formatPercent, formatTable, printable } from './text.js';

type Result = Pick<SearchResult, 'outcome' | 'stoppedBy' | 'progress' | 'plan'> & { reasons: Finding[] };

const MEANINGS: Record<Outcome, string> = {
  OPTIMAL: 'this plan is proved best, within the gap.',
  FEASIBLE: 'this is the best plan found, and a better one may exist.',
  INFEASIBLE: 'no plan keeps all the rules.',
  UNKNOWN: 'no plan was found, and one may exist.',
};

const STOPS: Record<StopReason, string> = {
  TIME_LIMIT: 'The time limit stopped the search.',
  NODE_LIMIT: 'The node limit stopped the search.',
  CANCELLED: 'The search was interrupted.',
  NUMERICAL_LIMIT: 'Rounding kept the search from closing the gap.',
};

export function formatResult({ outcome, stoppedBy, progress, plan, reasons }: Result): string {
  const { incumbent, bound, gap, nodes, seconds } = progress;
  const figures = [
    incumbent !== null && `Cost ${formatNumber(incumbent)}`,
    bound !== null && outcome !== 'INFEASIBLE' && `Bound ${formatNumber(bound)}`,
    gap !== null && `Gap ${formatPercent(gap, 4)}`,
    `Nodes ${formatNumber(nodes)}`,
    `Time ${seconds.toFixed(2)} s`,
  ];
  const verdict = `${outcome}: ${MEANINGS[outcome]}${stoppedBy ? ` ${STOPS[stoppedBy]}` : ''}`;
  // The verdict comes last, where it stays in sight below a long table.
  return [
    ...(plan ? planTables(plan) : []),
    `${verdict}\n${figures.filter(Boolean).join('   ')}`,
    ...reasons.map(({ message }) => `- ${printable(message)}`),
  ].join('\n\n');
}

export function printPlanWarnings(plan: Plan | null): void {
  for (const { message } of plan?.warnings ?? []) console.error(`Warning: ${printable(message)}`);
}

function planTables({ costs, openDcs, assignments }: Plan): string[] {
  const words = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return [
    formatTable(
      ['Retailer', 'Product', 'DC', 'Demand a day', 'Distance', 'Age in days', 'Spoiled', 'Cost'],
      assignments.map((a) => [
        a.retailer,
        a.product,
        a.dc,
        a.dailyDemand,
        a.distance,
        a.ageOnArrivalDays,
        a.spoiledUnits,
        a.cost,
      ]),
      3,
    ),
    formatTable(
      ['DC', 'Product', 'Demand a day', 'Order quantity', 'Reorder point', 'Safety stock', 'Days of supply'],
      openDcs.flatMap(({ dc, policies }) =>
        policies.map((p) => [
          dc,
          p.product,
          p.dailyDemand,
          p.orderQuantity,
          p.reorderPoint,
          p.safetyStock,
          p.daysOfSupply,
        ]),
      ),
      2,
    ),
    formatTable(
      ['Open DC', 'Cost', 'Room used', 'Capacity', 'Full', 'Worth of one more unit'],
      openDcs.map(({ dc, costs: { total }, capacityUsed, capacity, utilization, capacityValue }) => [
        dc,
        total,
        capacityUsed,
        capacity,
        utilization === null ? null : formatPercent(utilization),
        capacityValue,
      ]),
    ),
    formatTable(
      ['Cost', 'A period', 'Share'],
      [...COST_PARTS, 'total' as const].map((part) => [
        words(part),
        costs[part],
        costs.total > 0 ? formatPercent(costs[part] / costs.total) : null,
      ]),
    ),
  ];
}
