import type { ReactNode } from 'react';
import { isShortOfService } from '../../analysis/simulation/tolerances.js';
import { COST_PARTS } from '../../model/plan.js';
import { type Column, DataTable } from '../ui/data-table.js';
import {
  NONE,
  codeAndName,
  costPartName,
  formatFor,
  hundredths,
  namer,
  perPeriod,
  percent,
  signed,
  whole,
} from '../ui/format.js';
import type { Estimate, Simulation } from './simulation-query.js';
import type { Plan } from './use-run.js';

type Format = (value: number) => string;
type Dc = NonNullable<Simulation['dcs']>[number];
type Row = Omit<Dc, 'policies'> & Dc['policies'][number];

interface PolicyProps {
  dcs: Dc[];
  plan: Plan;
}

function withInterval({ mean, low, high }: Estimate, format: Format, isShort = false): ReactNode {
  if (mean === null || low === null || high === null) return NONE;
  return (
    <>
      <span className={isShort ? 'shortfall' : undefined}>{format(mean)}</span>
      <span className="note"> ± {format((high - low) / 2)}</span>
    </>
  );
}

function estimated(
  title: string,
  unit: string | undefined,
  pick: (row: Row) => Estimate,
  format: Format,
  isPromise = false,
): Column<Row> {
  return {
    title,
    unit,
    format,
    value: (row) => pick(row).mean,
    render: (row) => (
      <>
        {withInterval(pick(row), format, isPromise && isShortOfService(pick(row)))}
        <p className="note">model {format(pick(row).model)}</p>
      </>
    ),
  };
}

function PolicyTable({
  dcs,
  plan,
  label,
  columns,
}: PolicyProps & { label: string; columns: Column<Row>[] }): ReactNode {
  const names = new Map(plan.openDcs.map(({ dc }) => [dc.code, codeAndName(dc)]));
  const productName = namer(plan.openDcs.flatMap(({ policies }) => policies.map(({ product }) => product)));
  return (
    <DataTable
      label={label}
      rows={dcs.flatMap(({ policies, ...dc }) => policies.map((policy): Row => ({ ...dc, ...policy })))}
      columns={[
        { title: 'DC', value: ({ dc }) => names.get(dc) ?? dc },
        { title: 'Product', value: ({ product }) => productName(product) },
        ...columns,
      ]}
    />
  );
}

export function SimulatedCosts({
  costs,
  plan,
}: {
  costs: NonNullable<Simulation['costs']>;
  plan: Plan;
}): ReactNode {
  const format = formatFor([costs.total.model, costs.total.mean]);
  const unit = perPeriod(plan.currency);
  const parts = ['total' as const, ...COST_PARTS.filter((part) => costs[part].model > 0 || costs[part].mean)];
  return (
    <DataTable
      label="Cost as played"
      rows={parts.map((part) => ({ part, ...costs[part] }))}
      columns={[
        { title: 'Part', value: ({ part }) => costPartName(part) },
        { title: 'Model', unit, value: ({ model }) => model, format },
        { title: 'Simulated', unit, value: ({ mean }) => mean, render: (row) => withInterval(row, format) },
        {
          title: 'Difference',
          unit,
          value: ({ mean, model }) => (mean ?? model) - model,
          format: (value) => signed(value, format),
        },
      ]}
    />
  );
}

export function SimulatedPolicies(props: PolicyProps): ReactNode {
  return (
    <PolicyTable
      {...props}
      label="Simulation"
      columns={[
        estimated('Cycles without a stockout', undefined, (row) => row.cycleServiceLevel, percent, true),
        estimated('Fill rate', undefined, (row) => row.fillRate, percent, true),
        estimated('Mean stock', 'units', (row) => row.meanStock, whole),
        estimated('Expired', 'units per period', (row) => row.expiredUnits, whole),
        estimated('Lead time', 'days', (row) => row.leadTimeDays, hundredths),
        estimated('DC over capacity', 'share of time', (row) => row.timeOverCapacity, percent),
      ]}
    />
  );
}

export function ReorderPoints(props: PolicyProps): ReactNode {
  const policies = props.dcs.flatMap((dc) => dc.policies);
  const units = formatFor(policies.map(({ reorderPoint }) => reorderPoint));
  const money = formatFor(policies.map(({ confirmation }) => confirmation?.costChange));
  return (
    <PolicyTable
      {...props}
      label="Reorder points for service"
      columns={[
        { title: 'In the plan', unit: 'units', value: (row) => row.reorderPoint, format: units },
        {
          title: 'For service',
          unit: 'units',
          value: (row) => row.reorderPointForService,
          render: ({ reorderPointForService: point }) =>
            point === null ? 'None within the shelf life' : units(point),
        },
        {
          title: 'Cycles without a stockout',
          value: ({ confirmation }) => confirmation?.cycleServiceLevel.mean,
          render: ({ confirmation }) =>
            confirmation ? withInterval(confirmation.cycleServiceLevel, percent) : NONE,
        },
        {
          title: 'Change in cost',
          unit: perPeriod(props.plan.currency),
          value: ({ confirmation }) => confirmation?.costChange,
          format: (value) => signed(value, money),
        },
      ]}
    />
  );
}
