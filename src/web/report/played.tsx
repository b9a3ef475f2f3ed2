import type { ReactNode } from 'react';
import type { ReportContent } from '../../files/export/report.js';
import { PlainTable } from '../answer/plain-table.js';
import type { Terms } from '../answer/terms.js';
import { percent, whole } from '../ui/format.js';
import { Section } from './section.js';

const WEAKEST = 6;

export function Played({
  simulation: { verdict, days, dcs },
  terms,
}: {
  simulation: NonNullable<ReportContent['simulation']>;
  terms: Terms;
}): ReactNode {
  const policies = dcs
    .flatMap(({ dc, policies }) => policies.map((policy) => ({ dc, ...policy })))
    .map((policy) => ({
      ...policy,
      lack: policy.cycleServiceLevel.model - (policy.cycleServiceLevel.mean ?? 1),
    }))
    .sort((a, b) => b.lack - a.lack);
  const [first, ...lines] = verdict?.lines ?? [];
  return (
    <Section
      title="Simulation"
      note={`The plan, played against random demand and lead times in runs of ${whole(days)} days.`}
    >
      {first && (
        <p>
          <strong>{first}</strong> {lines.map((line) => terms.plain(line)).join(' ')}
        </p>
      )}
      <PlainTable
        label="Service as played"
        rows={policies.slice(0, WEAKEST)}
        columns={[
          { title: 'DC', cell: ({ dc }) => terms.dc(dc) },
          { title: 'Product', cell: ({ product }) => terms.product(product) },
          {
            title: 'Promised',
            unit: 'cycles in stock',
            isNumber: true,
            cell: (row) => percent(row.cycleServiceLevel.model),
          },
          {
            title: 'Played',
            unit: 'cycles in stock',
            isNumber: true,
            cell: (row) => percent(row.cycleServiceLevel.mean),
          },
          {
            title: 'Served at once',
            unit: 'of demand',
            isNumber: true,
            cell: (row) => percent(row.fillRate.mean),
          },
        ]}
      />
      {policies.length > WEAKEST && (
        <p className="note">
          These fall furthest short of their promise. The plan has {whole(policies.length)} stock policies in
          all.
        </p>
      )}
    </Section>
  );
}
