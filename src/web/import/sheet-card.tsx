import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { HISTORY } from '../../files/history/shape.js';
import type { ColumnPreview, SheetPreview } from '../../files/preview.js';
import { fullNameOf } from '../../files/sheet.js';
import { CELLS } from '../../files/tables/column-map.js';
import { LAYOUTS } from '../../files/tables/layouts.js';
import type { SheetKind } from '../../files/tables/sheet-choices.js';
import { countOf } from '../../scenario/messages/wording.js';
import { titleOf } from '../tables/fields.js';
import { words } from '../ui/format.js';
import { type Option, Select } from '../ui/inputs.js';
import { SHEET_CONTROLS } from './controls.js';
import { chosenField, type Corrections, withColumn, withTable } from './corrections.js';
import { CELLS_LETTER, columnId, tableId } from './go-to.js';

const KIND_TITLES: Partial<Record<SheetKind, string>> = {
  retailers: 'Retailers (stores)',
  dcs: 'DCs (warehouses)',
  history: 'Sales history',
  demand: 'Daily demand',
  pairs: 'Correlations in pairs',
};
const KINDS = [...new Set([...Object.keys(KIND_TITLES), ...Object.keys(LAYOUTS)])] as SheetKind[];
/** What the figures of a matrix can be, where the planner has a say. */
const CELL_FIELDS: Partial<Record<SheetKind, string[]>> = {
  lanes: ['unitCost', 'distance', 'transitDays'],
  history: ['quantity'],
};

const optionOf = (field: string): Option => [field, titleOf(field)];

function fieldOptions(table: SheetKind): Option[] {
  const { fields } = table === 'history' ? HISTORY : LAYOUTS[table];
  return Object.keys(fields)
    .map(optionOf)
    .sort(([, a], [, b]) => a.localeCompare(b));
}

export function sheetTitle({ file, sheet }: { file?: string; sheet?: string }): string {
  return [file, sheet].filter(Boolean).join(' › ');
}

/** Whether a column is left out although the planner has not said so. */
export function isOverlooked(sheet: SheetPreview, column: ColumnPreview, corrections: Corrections): boolean {
  return (
    sheet.table !== null && column.isSkipped && chosenField(corrections, sheet, column.header) === undefined
  );
}

interface Props {
  sheet: SheetPreview;
  index: number;
  corrections: Corrections;
  onChange(corrections: Corrections): void;
}

function ReadAs({
  column,
  sheet,
  index,
  corrections,
  onChange,
}: Props & { column: ColumnPreview }): ReactNode {
  const { header, letter, field, isSkipped } = column;
  if (sheet.table === null || sheet.layout === 'named rows') return null;
  if (header === '') return <span className="note">It needs a header</span>;
  const chosen = chosenField(corrections, sheet, header);
  const unchosen: Option[] = isOverlooked(sheet, column, corrections)
    ? [['?', 'Not read']]
    : field === null && !isSkipped && chosen === undefined
      ? [['?', sheet.layout === 'matrix' ? 'Part of the matrix' : 'Part of another column']]
      : [];
  return (
    <Select
      id={columnId(index, letter)}
      aria-label={`${SHEET_CONTROLS.map}: ${header}`}
      options={[...unchosen, ['', 'Leave out'], ...fieldOptions(sheet.table)]}
      value={chosen ?? field ?? '?'}
      onChange={(value) => onChange(withColumn(corrections, sheet, header, value))}
    />
  );
}

export function SheetCard(props: Props): ReactNode {
  const { sheet, index, corrections, onChange } = props;
  const title = sheetTitle(sheet);
  const cellFields = sheet.layout === 'matrix' && sheet.table && CELL_FIELDS[sheet.table];
  const chosen = corrections.sheets[fullNameOf(sheet)];
  const unknown: Option[] = sheet.table === null && chosen === undefined ? [['?', 'Not read']] : [];
  return (
    <section className="card sheet" aria-label={title}>
      <header>
        <div>
          <h3>
            <FileText /> {title}
          </h3>
          <p className="note">
            {countOf(sheet.rowCount, 'row')}, {countOf(sheet.columnCount, 'column')}
          </p>
        </div>
        <label className="row note">
          {SHEET_CONTROLS.table}
          <Select
            id={tableId(index)}
            options={[
              ...unknown,
              ...KINDS.map((kind): Option => [kind, KIND_TITLES[kind] ?? words(kind)]),
              ['', 'Leave out'],
            ]}
            value={chosen ?? sheet.table ?? '?'}
            onChange={(table) => onChange(withTable(corrections, sheet, table))}
          />
        </label>
      </header>
      {chosen !== '' && (
        <table aria-label={`Columns of ${title}`}>
          <thead>
            <tr>
              <th>Column</th>
              <th>First values</th>
              <th>{SHEET_CONTROLS.map}</th>
            </tr>
          </thead>
          <tbody>
            {sheet.columns.map((column) => (
              <tr
                key={column.letter}
                className={isOverlooked(sheet, column, corrections) ? 'overlooked' : undefined}
              >
                <th scope="row">{column.header || `Column ${column.letter}`}</th>
                <td className="samples" title={column.samples.join('\n')}>
                  {column.samples.join(' · ')}
                </td>
                <td>
                  <ReadAs {...props} column={column} />
                </td>
              </tr>
            ))}
            {cellFields && (
              <tr>
                <th scope="row" colSpan={2}>
                  The figures of the matrix
                </th>
                <td>
                  <Select
                    id={columnId(index, CELLS_LETTER)}
                    aria-label={`${SHEET_CONTROLS.map}: the figures of the matrix`}
                    options={[['', 'Detect'], ...cellFields.map(optionOf)]}
                    value={chosenField(corrections, sheet, CELLS) ?? ''}
                    onChange={(field) => onChange(withColumn(corrections, sheet, CELLS, field))}
                  />
                </td>
              </tr>
            )}
          </tbody>
        </table>
      )}
    </section>
  );
}
