/** The usual shape of a table: a header, and a row for each key. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { isLiteral, textOf } from '../cells/text.js';
import { isEmptyRow, locate, type Sheet } from '../sheet.js';
import { addressesIn, readPositions, withPositionColumn } from '../places/address.js';
import { unitColumnsOf } from '../preview.js';
import { chooseColumns, warnOfUnknownColumns, type Column, type Header } from './header.js';
import type { Layout, LayoutName } from './layouts.js';
import { impliedProduct, isDefining, isKnownCode, withoutZeros, type Part, type Reading } from './reading.js';
import { openTable } from './table.js';
import { addsUp } from './totals.js';

export function readList(sheet: Sheet, layout: Layout<LayoutName>, found: Header, reading: Reading): Part {
  const { report, known } = reading;
  const header = layout.aids ? withPositionColumn(sheet, found) : found;
  const table = layout.name;
  const chosen = chooseColumns(sheet, header, report);
  if (isDefining(table) && known[table].size === 0)
    chosen.push(...standInForCode(sheet, header, chosen, reading));
  const columnOf = (field: string): Column | undefined => chosen.find((column) => column.field === field);
  const product = layout.fields.product?.required
    ? impliedProduct(reading)
    : table === 'lanes'
      ? reading.options.product
      : undefined;

  const keys = layout.key
    .filter((field) => layout.fields[field].required)
    .flatMap((field) => columnOf(field)?.index ?? []);
  const isData = (label: string, rowIndex: number): boolean =>
    isDefining(table)
      ? known[table].has(label) || describesAPlace(sheet, header, rowIndex)
      : isKnownCode(known, label) && keys.every((key) => sheet.rows[rowIndex][key] !== undefined);
  const { body, columns, ...opened } = openTable(sheet, header, chosen, layout, { keys, isData }, reading);
  reading.previewer?.noteColumns(sheet, { chosen, body, helping: unitColumnsOf(header, opened.header) });
  const unused = Object.keys(layout.fields).filter((field) => !columnOf(field));
  warnOfUnknownColumns(sheet, opened.header, body, unused, report);

  const missing = unused.filter(
    (field) => layout.fields[field].required && !(field === 'product' && product),
  );
  // The other fields of demand may be laid over a scenario's means.
  const lacking = missing.filter(
    (field) => field !== 'mean' || chosen.every((column) => layout.key.includes(column.field)),
  );
  for (const field of lacking) {
    const options = field === 'product' ? 'the option "map" or "product"' : 'the option "map"';
    report.fail(
      locate(sheet, header.rowIndex),
      `The ${table} table needs a column for ${field}. Add one, or use ${options}.`,
    );
  }

  const fields = columns.filter(({ field }) => !layout.aids?.includes(field));
  const implied = product !== undefined && !columnOf('product') ? { product } : {};
  const rows = (lacking.length > 0 ? [] : body).map((rowIndex) => {
    const cells = sheet.rows[rowIndex];
    const row: Row = { ...implied };
    for (let at = 0; at < fields.length; at++) fields[at].read(cells[fields[at].index], rowIndex, row);
    return row;
  });
  if (isDefining(table) && rows.length > 0)
    refuseStrippedZeros(sheet, columnOf('code')!, body, known[table], reading);
  const position = columnOf('coordinates');
  if (position) readPositions(sheet, position, body, rows, report);
  return {
    table,
    sheet,
    rows,
    addresses: layout.aids && addressesIn(sheet, chosen, body),
    failed: lacking.length > 0,
    locate: (at, [field]) =>
      locate(
        sheet,
        body[at],
        (columnOf(field) ?? (field?.endsWith('itude') ? position : undefined))?.label ?? field,
      ),
  };
}

/** A first list may have no codes at all. */
function standInForCode(sheet: Sheet, header: Header, chosen: Column[], { report }: Reading): Column[] {
  const [code, site, name, city] = ['code', 'site', 'name', 'city'].map((field) =>
    chosen.find((each) => each.field === field),
  );
  const first = sheet.rows[header.rowIndex].findIndex((cell) => cell !== undefined);
  const column = [site, name, city].find((each) => each?.index === first);
  if (code || !column) return [];
  const advice = 'The option "map" can name another.';
  report.warn(
    locate(sheet, header.rowIndex, column.label),
    `No column is headed code, so this one gives the codes. ${advice}`,
  );
  return [{ ...column, field: 'code' }];
}

/** A petrol station may be called Total. Unlike a row of totals, it has a name or a place of its own. */
function describesAPlace(sheet: Sheet, { rowIndex: top, columns }: Header, rowIndex: number): boolean {
  const row = sheet.rows[rowIndex];
  const has = (field: string): boolean =>
    columns.some((c) => c.field === field && row[c.index] !== undefined);
  if (!has('code') || !['name', 'latitude', 'coordinates', 'city'].some(has)) return false;
  const above = [...sheet.rows.keys()].filter(
    (at) => at > top && at <= rowIndex && !isEmptyRow(sheet.rows[at]),
  );
  return above.length < 3 || !addsUp(sheet, above);
}

/** Upserting `1` beside `0001` would add a row where the user meant to change one. */
function refuseStrippedZeros(
  sheet: Sheet,
  { index, label }: Column,
  body: number[],
  known: Map<string, unknown>,
  { report }: Reading,
): void {
  const padded = new Map(
    [...known.keys()].filter((code) => code[0] === '0').map((code) => [withoutZeros(code), code]),
  );
  if (padded.size === 0) return;
  const listed = new Set(body.map((rowIndex) => textOf(sheet.rows[rowIndex][index])));
  for (const rowIndex of body) {
    const cell = sheet.rows[rowIndex][index];
    const code = textOf(cell);
    const meant = padded.get(code);
    if (meant === undefined || known.has(code) || listed.has(meant) || isLiteral(cell)) continue;
    const advice = `A spreadsheet may have stripped its zeros. If it is a new code, write '${code}.`;
    report.fail(locate(sheet, rowIndex, label), `${quote(code)} probably means ${quote(meant)}. ${advice}`);
  }
}
