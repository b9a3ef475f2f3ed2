import type { ReactNode } from 'react';
import { describeWarning, type FileProblem } from '../../files/report.js';
import { countOf } from '../../scenario/messages/wording.js';
import type { UploadAnswer } from '../api/files.js';
import { Diff } from '../changes/diff.js';
import { DataTable } from '../ui/data-table.js';
import { figure } from '../ui/format.js';
import { Messages, Notice } from '../ui/states.js';

function Errors({ errors }: { errors: FileProblem[] }): ReactNode {
  return (
    <>
      <Notice tone="error" title={`${countOf(errors.length, 'problem')} to correct`}>
        <p>Nothing has been imported.</p>
      </Notice>
      <div className="card">
        <DataTable
          label="Problems"
          pageSize={8}
          rows={errors}
          columns={[
            { title: 'File', value: ({ file, sheet }) => [file, sheet].filter(Boolean).join(' › ') || null },
            { title: 'Row', value: ({ row }) => row },
            // JSON has no rows or columns, so there the path says where.
            { title: 'Column', value: ({ column, path }) => column ?? (path.join('.') || null) },
            { title: 'Problem', value: ({ message }) => message },
          ]}
        />
      </div>
    </>
  );
}

export function ImportReport({ answer }: { answer: UploadAnswer }): ReactNode {
  const { errors, warnings, repairs, estimate, changes, fields, rows } = answer;
  const remarks = [
    ...warnings.map(describeWarning),
    ...repairs.map(
      ({ product, largestChange }) =>
        `The matrix of ${product} is repaired. No correlation moves by more than ${figure(Math.abs(largestChange))}.`,
    ),
  ];
  return (
    <>
      {errors.length > 0 && <Errors errors={errors} />}
      {remarks.length > 0 && (
        <Notice tone="warning" title={countOf(remarks.length, 'warning')}>
          <Messages messages={remarks} />
        </Notice>
      )}
      {estimate && (
        <Notice tone="info">
          Estimated from {countOf(estimate.periodCount, 'period')} of sales, from {estimate.firstDate} to{' '}
          {estimate.lastDate}.
        </Notice>
      )}
      {errors.length === 0 && (
        <div className="card">
          <Diff tables={changes} fields={fields} rows={rows.map((row) => ({ ...row, ...row.key }))} />
        </div>
      )}
    </>
  );
}
