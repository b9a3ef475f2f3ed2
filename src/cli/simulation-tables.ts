/** A simulation as tables for people. */
import type { Simulation } from '../analysis/simulate.js';
import type { Estimate } from '../analysis/simulation/estimate.js';
import type { SimulatedPolicy } from '../analysis/simulation/line.js';
import { type Cell, formatNumber, formatPercent, formatTable } from './text.js';

type Format = (value: number) => string;

const percent: Format = (share) => formatPercent(share, 2);

const FIGURES: [Exclude<keyof SimulatedPolicy, 'product'>, string, Format][] = [
  ['cycleServiceLevel', 'cycle service level', percent],
  ['fillRate', 'fill rate', percent],
  ['meanStock', 'mean stock', formatNumber],
  ['expiredUnits', 'units expired a period', formatNumber],
  ['leadTimeDays', 'lead time in days', formatNumber],
];

function cellsOf({ model, mean, low, high }: Estimate, format: Format): Cell[] {
  if (mean === null || low === null || high === null) return [format(model), null, null];
  return [format(model), format(mean), `${format(low)} to ${format(high)}`];
}

export function formatSimulation({ seed, days, replications, dcs }: Simulation): string {
  const rows = dcs.flatMap(({ dc, policies, timeOverCapacity }) => [
    [dc, '', 'time over capacity', ...cellsOf(timeOverCapacity, percent)],
    ...policies.flatMap((policy) =>
      FIGURES.map(([figure, label, format], index) => [
        '',
        index === 0 ? policy.product : '',
        label,
        ...cellsOf(policy[figure], format),
      ]),
    ),
  ]);
  const table = formatTable(['DC', 'Product', 'Figure', 'Model', 'Simulated', '95% interval'], rows, 3);
  return `${table}\n\n${replications} replications of ${formatNumber(days)} days, with seed ${seed}.`;
}
