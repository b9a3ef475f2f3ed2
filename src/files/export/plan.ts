import type { Baseline } from '../../analysis/baseline.js';
import { COST_PARTS, type Plan } from '../../model/plan.js';
import type { Scenario } from '../../scenario/types.js';
import { dcChangeTable } from './comparison.js';
import { tableOf, type OutputCell, type OutputTable } from './table.js';

export const COST_COLUMNS = ['total', ...COST_PARTS] as const;

export type Places = Pick<Scenario, 'dcs' | 'retailers' | 'plants'>;

function namesOf(rows: readonly { code: string; name?: string }[]): Map<string, string | undefined> {
  return new Map(rows.map(({ code, name }) => [code, name]));
}

/** `about` says where the plan comes from, and leads the summary. */
export function planTables(
  plan: Plan,
  baseline: Baseline | null,
  places: Places,
  about: Record<string, OutputCell>,
): OutputTable[] {
  const dcNames = namesOf(places.dcs);
  const retailerNames = namesOf(places.retailers);
  const summary = {
    ...about,
    openDcs: plan.openDcs.length,
    ...plan.costs,
    oneOffCost: plan.oneOffCost,
    ...(baseline && {
      baselineTotal: baseline.costs?.total,
      saving: baseline.saving,
      paybackPeriods: baseline.paybackPeriods,
    }),
    currency: plan.currency,
    spaceUnit: plan.spaceUnit,
  };
  const assignments = plan.assignments.map((row) => ({
    ...row,
    retailerName: retailerNames.get(row.retailer),
    dcName: dcNames.get(row.dc),
  }));
  const dcs = plan.openDcs.map((open) => ({ ...open, ...open.costs, name: dcNames.get(open.dc) }));
  const policies = plan.openDcs.flatMap(({ dc, policies }) => policies.map((policy) => ({ dc, ...policy })));
  const rooms = plan.openDcs.flatMap(({ dc, rooms }) => rooms.map((room) => ({ dc, ...room })));
  const unserved = plan.unserved.map((row) => ({ ...row, retailerName: retailerNames.get(row.retailer) }));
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
      'throughput',
      'throughputUsed',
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
      'plant',
      'shipByDays',
      'expiredUnits',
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
      'handlingCost',
    ]),
    tableOf('warnings', plan.warnings, ['code', 'message']),
    tableOf('rooms', rooms, ['dc', 'zone', 'capacity', 'capacityUsed', 'utilization', 'capacityValue']),
    tableOf('unserved', unserved, ['product', 'retailer', 'retailerName']),
    ...(baseline ? baselineTables(plan, baseline) : []),
  ];
}

function baselineTables(plan: Plan, baseline: Baseline): OutputTable[] {
  const costs = COST_COLUMNS.map((part) => ({ part, today: baseline.costs?.[part], plan: plan.costs[part] }));
  return [
    tableOf('baseline', costs, ['part', 'today', 'plan']),
    dcChangeTable('dcChanges', baseline),
    tableOf('moves', baseline.moves, ['product', 'retailer', 'from', 'to', 'dailyDemand']),
    tableOf('brokenRules', baseline.brokenRules, ['code', 'message']),
  ];
}
