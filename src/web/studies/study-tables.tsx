import { Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { describeParameter, describeValue } from '../changes/change-form.js';
import { Meter } from '../charts/meter.js';
import { type Column, DataTable } from '../ui/data-table.js';
import { codeAndName, gapText, percent, tenths } from '../ui/format.js';
import { Empty } from '../ui/states.js';
import { StatusBadge } from '../ui/status.js';
import { measuresOf, type Point, type Study } from './study.js';

export function PointTable({ study }: { study: Study }): ReactNode {
  const { axes, points } = study;
  const payback: Column<Point> = {
    title: 'Payback',
    unit: 'periods',
    value: (point) => point.paybackPeriods,
    format: tenths,
  };
  const columns: Column<Point>[] = [
    ...axes.map(({ parameter, operation }, axis) => ({
      title: describeParameter(parameter),
      value: ({ values }: Point) => describeValue({ parameter, operation }, values[axis]),
    })),
    {
      title: 'Run',
      value: ({ status, outcome }) => outcome ?? status,
      render: ({ run, status, outcome, errors }) =>
        run && status ? (
          <Link href={`/runs/${run.id}`} className="bare">
            <StatusBadge status={status} outcome={outcome} />
          </Link>
        ) : (
          <span className="fault">Invalid: {errors[0]?.message}</span>
        ),
    },
    ...measuresOf(study).map(({ title, of, format }) => ({ title, value: of, format })),
    ...(points.some(({ saving }) => saving !== null) ? [payback] : []),
    { title: 'Gap', value: ({ run }) => run?.progress.gap, format: gapText },
  ];
  return <DataTable label="Points" rows={points} columns={columns} pageSize={12} />;
}

export function FrequencyTable({ study: { dcFrequencies } }: { study: Study }): ReactNode {
  const opened = dcFrequencies.filter(({ openCount }) => openCount > 0);
  if (opened.length === 0) return <Empty icon={Hourglass} title="No point has opened a DC" />;
  return (
    <DataTable
      label="How often each DC opens"
      pageSize={12}
      rows={opened}
      columns={[
        {
          title: 'DC',
          value: ({ dc, name }) => codeAndName({ code: dc, name }),
          render: ({ dc, name, forced }) => (
            <>
              {codeAndName({ code: dc, name })} {forced && <span className="chip">Forced open</span>}
            </>
          ),
        },
        {
          title: 'Share of the plans',
          value: ({ share }) => share,
          render: ({ share }) => (
            <span className="metered">
              <Meter to={share} /> <span>{percent(share)}</span>
            </span>
          ),
        },
      ]}
    />
  );
}
