import { axisLabel } from '../../analysis/study.js';
import type { StudyTable } from '../../analysis/study-table.js';
import { COST_COLUMNS } from './plan.js';
import { tableOf, type OutputTable } from './table.js';

export function studyTables({ axes, points, dcFrequencies }: StudyTable): OutputTable[] {
  const names = [
    ...axes.map(axisLabel),
    'status',
    'outcome',
    ...COST_COLUMNS,
    'openDcCount',
    'openDcs',
    'run',
    'errors',
  ];
  const rows = points.map(({ values, status, outcome, costs, openDcs, runId, errors }) => [
    ...values,
    status ?? 'INVALID',
    outcome,
    ...COST_COLUMNS.map((part) => costs?.[part]),
    openDcs?.length,
    openDcs?.join(', '),
    runId,
    errors.map(({ message }) => message).join(' ') || null,
  ]);
  return [
    { name: 'points', columns: names.map((name) => ({ name })), rows },
    tableOf('dcs', dcFrequencies, ['dc', 'openCount', 'share']),
  ];
}
