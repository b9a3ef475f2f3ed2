import { Hourglass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { describeParameter, describeValue } from '../changes/change-form.js';
import { Meter } from '../charts/meter.js';
import { type Column, DataTable } from '../ui/data-table.js';
import { codeAndName, gapText, percent } from '../ui/format.js';
import { Empty } from '../ui/states.js';
import { StatusBadge } from '../ui/status.js';
import { MEASURES, type Point, type Study } from './study.js';

export function PointTable({ study: { axes, points } }: { study: Study }): ReactNode {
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
    ...MEASURES.map(({ title, of, format }) => ({ title, value: of, format })),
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
        { title: 'DC', value: ({ dc, name }) => codeAndName({ code: dc, name }) },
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
