import { COST_PARTS, type Plan } from '../../model/plan.js';
import type { Scenario } from '../../scenario/types.js';
import { tableOf, type OutputCell, type OutputTable } from './table.js';

export const COST_COLUMNS = ['total', ...COST_PARTS] as const;

export type Places = Pick<Scenario, 'dcs' | 'retailers'>;

function namesOf(rows: readonly { code: string; name?: string }[]): Map<string, string | undefined> {
  return new Map(rows.map(({ code, name }) => [code, name]));
}

/** `about` says where the plan comes from, and leads the summary. */
export function planTables(plan: Plan, places: Places, about: Record<string, OutputCell>): OutputTable[] {
  const dcNames = namesOf(places.dcs);
  const retailerNames = namesOf(places.retailers);
  const summary = { ...about, openDcs: plan.openDcs.length, ...plan.costs };
  const assignments = plan.assignments.map((row) => ({
    ...row,
    retailerName: retailerNames.get(row.retailer),
    dcName: dcNames.get(row.dc),
  }));
  const dcs = plan.openDcs.map((open) => ({ ...open, ...open.costs, name: dcNames.get(open.dc) }));
  const policies = plan.openDcs.flatMap(({ dc, policies }) => policies.map((policy) => ({ dc, ...policy })));
  return [
    { name: 'summary', columns: [{ name: 'figure' }, { name: 'value' }], rows: Object.entries(summary) },
    tableOf('openDcs', dcs, [
      'dc',
      'name',
      'capacity',
      'capacityUsed',
      'utilization',
      'capacityValue',
      ...COST_COLUMNS,
    ]),
    tableOf('policies', policies, [
      'dc',
      'product',
      'dailyDemand',
      'orderQuantity',
      'reorderPoint',
      'safetyStock',
      'pipelineStock',
      'daysOfSupply',
    ]),
    tableOf('assignments', assignments, [
      'product',
      'retailer',
      'dc',
      'retailerName',
      'dcName',
      'dailyDemand',
      'distance',
      'ageOnArrivalDays',
      'spoiledUnits',
      'transportCost',
      'spoilageCost',
      'cost',
    ]),
    tableOf('warnings', plan.warnings, ['code', 'message']),
  ];
}
