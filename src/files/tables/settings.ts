/** Settings are one row below a header, or a column of names beside a column of values. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { didYouMean } from '../../scenario/messages/suggest.js';
import { simplify, textOf } from '../cells/text.js';
import type { Location } from '../report.js';
import { isEmptyRow, locate, type Sheet } from '../sheet.js';
import { headerUnit } from '../units/header-unit.js';
import { isUnit } from '../units/unit.js';
import { fieldReader } from './fields.js';
import { matchColumn, topRows, type Column, type Header } from './header.js';
import { LAYOUTS } from './layouts.js';
import { readList } from './list.js';
import type { Part, Reading } from './reading.js';

const layout = LAYOUTS.settings;

export type NamedRow = { rowIndex: number; column: Column };

function isNameValueHeader({ rows }: Sheet, rowIndex: number): boolean {
  return rows[rowIndex].slice(1).some((cell) => simplify(textOf(cell)) === 'value');
}

/** The rows that start with the name of a setting, if the sheet is laid out that way. */
export function findNamedRows(sheet: Sheet, { map }: Reading): NamedRow[] {
  const top = topRows(sheet);
  const named = top.flatMap((rowIndex) => {
    const row = sheet.rows[rowIndex];
    const index = row.findIndex((cell) => cell !== undefined);
    const column = isNameValueHeader(sheet, rowIndex)
      ? undefined
      : matchColumn(row[index], index, layout, map);
    return column ? [{ rowIndex, column }] : [];
  });
  const nextIsAName = ({ rowIndex, column }: NamedRow): boolean =>
    Boolean(matchColumn(sheet.rows[rowIndex][column.index + 1], 0, layout, map));
  if (named.length === 0 || nextIsAName(named[0])) return [];
  const isLast = named[0].rowIndex === top[top.length - 1] && sheet.rows[named[0].rowIndex].length > 1;
  return named.length > 1 || isLast || top.some((rowIndex) => isNameValueHeader(sheet, rowIndex))
    ? named
    : [];
}

export function readNamedRows(sheet: Sheet, named: NamedRow[], reading: Reading): Part {
  const row: Row = {};
  const places = new Map<string, Location>();
  for (const { rowIndex, column } of named) {
    const at = locate(sheet, rowIndex, column.label);
    if (places.has(column.field)) reading.report.fail(at, `${column.field} is given twice.`);
    places.set(column.field, at);
    const field = layout.fields[column.field];
    const remark = textOf(sheet.rows[rowIndex][column.index + 2]);
    const wording = isUnit(remark) ? `${column.field} (${remark})` : undefined;
    const stated = field.type === 'number' ? [headerUnit({ ...column, wording }, at, reading.report)] : [];
    const read = fieldReader(sheet, { ...column, stated, unitColumns: [] }, field, reading);
    read(sheet.rows[rowIndex][column.index + 1], rowIndex, row);
  }
  sheet.rows.forEach((cells, rowIndex) => {
    if (isEmptyRow(cells.slice(1)) || named.some((other) => other.rowIndex === rowIndex)) return;
    if (isNameValueHeader(sheet, rowIndex)) return;
    const name = textOf(cells.find((cell) => cell !== undefined));
    const hint = didYouMean(name, Object.keys(layout.fields));
    reading.report.warn(locate(sheet, rowIndex), `Skipped the unknown setting ${quote(name)}.${hint}`);
  });
  return {
    table: 'settings',
    sheet,
    rows: [row],
    locate: (_, [field]) => places.get(field) ?? locate(sheet),
  };
}

export function readSettingsRow(sheet: Sheet, header: Header, reading: Reading): Part {
  const part = readList(sheet, layout, header, reading);
  if (part.rows.length > 1)
    reading.report.fail(part.locate(1, []), 'Settings take one row, and this is a second.');
  // A row of empty cells resets every setting, though a workbook does not store such a row.
  const reset = Object.fromEntries(header.columns.map(({ field }) => [field, null]));
  return { ...part, rows: [part.rows[0] ?? reset] };
}
