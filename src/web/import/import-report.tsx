/** What is wrong or doubtful in the files. Each remark leads to the control that corrects it, where there is one. */
import type { ReactNode } from 'react';
import type { SheetPreview } from '../../files/preview.js';
import { describeLocation, type FileProblem, type FileWarning } from '../../files/report.js';
import { countOf, joinWords } from '../../scenario/messages/wording.js';
import type { UploadAnswer } from '../api/files.js';
import { inPlainWords } from '../tables/fields.js';
import { DataTable } from '../ui/data-table.js';
import { figure } from '../ui/format.js';
import { Notice } from '../ui/states.js';
import { pointingToControls } from './controls.js';
import type { Corrections } from './corrections.js';
import { columnId, goTo, tableId, targetOf } from './go-to.js';
import { isOverlooked, sheetTitle } from './sheet-card.js';

function GoTo({ id, children }: { id: string; children: ReactNode }): ReactNode {
  return (
    <button type="button" className="link" onClick={() => goTo(id)}>
      {children}
    </button>
  );
}

function Remark({
  remark,
  sheets,
}: {
  remark: Omit<FileWarning, 'code'>;
  sheets: SheetPreview[];
}): ReactNode {
  const target = targetOf(remark, sheets);
  return (
    <>
      {inPlainWords(pointingToControls(remark.message))}{' '}
      {target && <GoTo id={target.id}>Go to “{target.label}”</GoTo>}
    </>
  );
}

function Errors({ errors, sheets }: { errors: FileProblem[]; sheets: SheetPreview[] }): ReactNode {
  return (
    <>
      <Notice tone="error" title={`${countOf(errors.length, 'problem')} to correct`}>
        <p>Correct the lists below, or change a file and drop it here again. Nothing has been stored.</p>
      </Notice>
      <div className="card">
        <DataTable
          label="Problems"
          pageSize={6}
          rows={errors}
          columns={[
            { title: 'File', value: (error) => sheetTitle(error) || null },
            { title: 'Row', value: ({ row }) => row },
            // JSON has no rows or columns, so there the path says where.
            { title: 'Column', value: ({ column, path }) => column ?? (path.join('.') || null) },
            {
              title: 'Problem',
              value: ({ message }) => message,
              render: (error) => <Remark remark={error} sheets={sheets} />,
            },
          ]}
        />
      </div>
    </>
  );
}

/** All of it is named, however much: a column that is not read may be the one with the costs. */
function Unread({ sheets, corrections }: { sheets: SheetPreview[]; corrections: Corrections }): ReactNode {
  const lists = sheets
    .map((sheet, index) => ({
      sheet,
      index,
      columns: sheet.columns.filter((column) => isOverlooked(sheet, column, corrections)),
    }))
    .filter(({ columns }) => columns.length > 0);
  const count = lists.reduce((sum, { columns }) => sum + columns.length, 0);
  if (count === 0) return null;
  return (
    <Notice tone="warning" title={`${countOf(count, 'column')} ${count === 1 ? 'is' : 'are'} not read`}>
      <p>If one holds a figure that matters, choose what to read it as.</p>
      <ul className="remarks">
        {lists.map(({ sheet, index, columns }) => (
          <li key={index}>
            {sheetTitle(sheet)}:{' '}
            {columns.map(({ header, letter }, at) => (
              <span key={letter}>
                {at > 0 && ', '}
                <GoTo id={header ? columnId(index, letter) : tableId(index)}>
                  {header || `Column ${letter}`}
                </GoTo>
              </span>
            ))}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

const LISTS: Record<string, string> = {
  products: 'your products',
  dcs: 'your DCs',
  retailers: 'your stores',
  demand: 'your sales or daily demand',
};

/** Files often come one at a time, and one that has not come yet is no fault of the others. */
function awaitedBy({ path }: FileProblem, sheets: SheetPreview[]): string | undefined {
  const isAwaited = path.length === 1 && sheets.length > 0 && sheets.every(({ table }) => table !== path[0]);
  return isAwaited ? LISTS[path[0]] : undefined;
}

export function Obstacles({
  answer,
  corrections,
}: {
  answer: UploadAnswer;
  corrections: Corrections;
}): ReactNode {
  const sheets = answer.preview?.sheets ?? [];
  const awaited = answer.errors.flatMap((error) => awaitedBy(error, sheets) ?? []);
  const errors = answer.errors.filter((error) => !awaitedBy(error, sheets));
  return (
    <>
      {awaited.length > 0 && (
        <Notice tone="info" title={`Still needed: ${joinWords(awaited)}`}>
          <p>Drop more files here, or press Add files.</p>
        </Notice>
      )}
      {errors.length > 0 && <Errors errors={errors} sheets={sheets} />}
      <Unread sheets={sheets} corrections={corrections} />
    </>
  );
}

/** Some warnings have a better place: a list shows its own unread columns, and a form asks for missing figures. */
function hasOwnPlace({ code, file, sheet }: FileWarning, sheets: SheetPreview[]): boolean {
  const isList = sheets.some((each) => each.file === file && each.sheet === sheet && each.layout === 'list');
  return code === 'MISSING_FIGURE' || (code === 'UNKNOWN_COLUMN' && isList);
}

export function Remarks({ answer: { warnings, repairs, preview } }: { answer: UploadAnswer }): ReactNode {
  const sheets = preview?.sheets ?? [];
  const remarks: FileWarning[] = [
    ...warnings.filter((warning) => !hasOwnPlace(warning, sheets)),
    ...repairs.map(({ product, largestChange }) => ({
      message: `The matrix of ${product} is repaired. No correlation moves by more than ${figure(Math.abs(largestChange))}.`,
    })),
  ];
  // A remark on each of many rows must not bury one on a whole file.
  remarks.sort((a, b) => Number(a.row !== undefined) - Number(b.row !== undefined));
  if (remarks.length === 0) return null;
  return (
    <Notice tone="info" title={`${countOf(remarks.length, 'remark')} on how the files were read`}>
      <ul className="remarks" tabIndex={0} aria-label="Remarks">
        {remarks.map((remark, index) => (
          <li key={index}>
            {describeLocation(remark) && `${describeLocation(remark)}: `}
            <Remark remark={remark} sheets={sheets} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}
