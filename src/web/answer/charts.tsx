import type { ReactNode } from 'react';
import { CostBridge, runningCosts } from './cost-bridge.js';
import { CostParts } from './cost-parts.js';
import { Reach } from './reach.js';
import type { Answer } from './recommendation.js';
import { roundedLike, type Terms } from './terms.js';

/** The charts that follow the maps. */
export function chartsOf(
  { baseline, costs, indicators }: Answer,
  terms: Terms,
): { title: string; note: string; chart: ReactNode }[] {
  const money = baseline?.costs
    ? {
        title: 'From today’s cost to the plan’s',
        note: `Running costs ${terms.inCostUnit}.`,
        chart: <CostBridge before={baseline.costs} after={runningCosts(costs)} titles={['Today', 'Plan']} />,
      }
    : {
        title: 'Where the money goes',
        note: `Costs ${terms.inCostUnit}.`,
        chart: <CostParts costs={costs} format={roundedLike(costs.total)} />,
      };
  const reach = {
    title: 'How near the DCs are',
    note: 'The share of demand within each distance of its DC.',
    chart: <Reach indicators={indicators} terms={terms} />,
  };
  return indicators.distanceBands.length > 0 ? [money, reach] : [money];
}
