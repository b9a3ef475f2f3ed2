/** A simulation as tables for people. */
import type { Simulation } from '../analysis/simulate.js';
import type { Estimate } from '../analysis/simulation/estimate.js';
import type { PolicyFigures } from '../analysis/simulation/figures.js';
import { COST_PARTS } from '../model/plan.js';
import { type Cell, formatNumber, formatPercent, formatTable, printable } from './text.js';

type Format = (value: number) => string;

const percent: Format = (share) => formatPercent(share, 2);

const FIGURES: [keyof PolicyFigures, string, Format][] = [
  ['cycleServiceLevel', 'cycle service level', percent],
  ['fillRate', 'fill rate', percent],
  ['meanStock', 'mean stock', formatNumber],
  ['expiredUnits', 'units expired a period', formatNumber],
  ['leadTimeDays', 'lead time in days', formatNumber],
  ['cost', 'cost a period', formatNumber],
];

const ESTIMATE_HEADER = ['Model', 'Simulated', '95% interval'];

function cellsOf({ model, mean, low, high }: Estimate, format: Format): Cell[] {
  if (mean === null || low === null || high === null) return [format(model), null, null];
  return [format(model), format(mean), `${format(low)} to ${format(high)}`];
}

export function formatSimulation(simulation: Simulation, currency?: string | null): string {
  const { seed, days, replications, verdict } = simulation;
  const inMoney = currency ? ` in ${currency}` : '';
  return [
    verdict.lines.map(printable).join('\n'),
    costTable(simulation, inMoney),
    serviceTable(simulation, inMoney),
    figureTable(simulation),
    `${replications} replications of ${formatNumber(days)} days, with seed ${seed}.`,
  ].join('\n\n');
}

function costTable({ costs }: Simulation, inMoney: string): string {
  const parts = COST_PARTS.filter((part) => costs[part].model > 0 || costs[part].mean);
  const rows = [...parts, 'total' as const].map((part) => [part, ...cellsOf(costs[part], formatNumber)]);
  return formatTable([`Cost a period${inMoney}`, ...ESTIMATE_HEADER], rows);
}

function serviceTable({ dcs }: Simulation, inMoney: string): string {
  const share = (estimate?: Estimate): Cell => (estimate?.mean == null ? null : formatPercent(estimate.mean));
  const rows = dcs.flatMap(({ dc, policies }) =>
    policies.map(({ product, cycleServiceLevel, reorderPoint, reorderPointForService, confirmation }) => [
      dc,
      product,
      formatPercent(cycleServiceLevel.model),
      reorderPoint,
      share(cycleServiceLevel),
      reorderPointForService ?? 'none',
      share(confirmation?.cycleServiceLevel),
      confirmation?.costChange ?? null,
    ]),
  );
  const header = [
    'DC',
    'Product',
    'Promised',
    'Reorder point',
    'Gives',
    'For service',
    'Gives',
    `Cost change${inMoney}`,
  ];
  return formatTable(header, rows, 2);
}

function figureTable({ dcs }: Simulation): string {
  const rows = dcs.flatMap(({ dc, rooms, policies }) => [
    ...rooms.map(({ zone, timeOverCapacity }, index) => [
      index === 0 ? dc : '',
      '',
      `time over capacity${zone === null ? '' : `, ${zone}`}`,
      ...cellsOf(timeOverCapacity, percent),
    ]),
    ...policies.flatMap((policy) =>
      FIGURES.map(([figure, label, format], index) => [
        '',
        index === 0 ? policy.product : '',
        label,
        ...cellsOf(policy[figure], format),
      ]),
    ),
  ]);
  return formatTable(['DC', 'Product', 'Figure', ...ESTIMATE_HEADER], rows, 3);
}
