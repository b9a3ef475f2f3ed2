import { axisLabel } from '../../analysis/study.js';
import type { StudyTable } from '../../analysis/study-table.js';
import { completeCosts } from '../../model/released-plan.js';
import { COST_COLUMNS } from './plan.js';
import { tableOf, type OutputTable } from './table.js';

/** Programs read the columns by their places, so the parts from `expiry` on come after `errors`. */
const FIRST_COSTS = COST_COLUMNS.slice(0, COST_COLUMNS.indexOf('expiry'));
const LATER_COSTS = COST_COLUMNS.slice(FIRST_COSTS.length);

export function studyTables({ axes, currency, points, dcFrequencies }: StudyTable): OutputTable[] {
  const records = points.map((point) => ({
    ...point,
    ...(point.costs && completeCosts(point.costs)),
    status: point.status ?? 'INVALID',
    openDcCount: point.openDcs?.length,
    openDcs: point.openDcs?.join(', '),
    run: point.runId,
    errors: point.errors.map(({ message }) => message).join(' ') || null,
    currency,
  }));
  const { columns, rows } = tableOf('points', records, [
    'status',
    'outcome',
    ...FIRST_COSTS,
    'openDcCount',
    'openDcs',
    'run',
    'errors',
    ...LATER_COSTS,
    'saving',
    'oneOffCost',
    'paybackPeriods',
    'currency',
  ]);
  return [
    {
      name: 'points',
      columns: [...axes.map((axis) => ({ name: axisLabel(axis) })), ...columns],
      rows: rows.map((row, index) => [...points[index].values, ...row]),
    },
    tableOf('dcs', dcFrequencies, ['dc', 'openCount', 'share', 'forced']),
  ];
}
