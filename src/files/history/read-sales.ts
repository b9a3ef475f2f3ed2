import type { Sale } from '../../analysis/estimation/types.js';
import { faultOfCode } from '../../scenario/checks/values.js';
import { quote } from '../../scenario/problems.js';
import type { Row } from '../../scenario/rows.js';
import { parseNumber } from '../cells/numbers.js';
import { isTotalLabel, simplify, SQL_NULL, textOf } from '../cells/text.js';
import type { HistoryOptions } from '../options.js';
import { columnLetters, locate, type Sheet } from '../sheet.js';
import { bodyOf } from '../tables/body.js';
import { fieldReader, type FieldContext } from '../tables/fields.js';
import { chooseColumns, warnOfUnknownColumns, type Column } from '../tables/header.js';
import { datesAcross, datesDown } from './written-dates.js';
import { isDate, readDates } from './date-reader.js';
import { HISTORY, type HistoryShape } from './shape.js';

/** Columns of figures that exports put beside the retailers' own. */
const NOT_A_RETAILER = /^(quarter|weekday|weekn(o|r|umber)|index|unnamed\d*|average|avg|mean|all(stores)?)$/;

/** The quantities are final once the context's numbers are settled. */
export function readSales(
  sheet: Sheet,
  shape: HistoryShape,
  options: HistoryOptions,
  context: FieldContext,
): Sale[] {
  const { header, across } = shape;
  const { report } = context;
  const columns = chooseColumns(sheet, header, report);
  const columnOf = (field: string): Column | undefined => columns.find((column) => column.field === field);
  const needed = ['date', 'retailer', 'quantity'].filter(
    (field) => !across || (field !== across && field !== 'quantity'),
  );
  const lacking = [...needed, ...(options.product === undefined ? ['product'] : [])].filter(
    (field) => !columnOf(field),
  );
  for (const field of lacking) {
    const option =
      field === 'product' ? 'name the product with the option "product"' : 'use the option "map"';
    report.fail(
      locate(sheet, header.rowIndex),
      `The history has no column for the ${field}. Add one, or ${option}.`,
    );
  }
  if (lacking.length > 0) return [];

  const keys = HISTORY.key.flatMap((field) => columnOf(field)?.index ?? []);
  const body = bodyOf(sheet, header.rowIndex, { keys, isData: () => false }, report);
  const figures = across ? figureColumns(sheet, shape, body, context) : [columnOf('quantity')!];
  if (!across) warnOfUnknownColumns(sheet, header, body, [], report);

  const dateColumn = across === 'date' ? undefined : columnOf('date')!;
  const written = dateColumn
    ? datesDown(sheet, body, dateColumn, columnOf('year'))
    : datesAcross(sheet, header.rowIndex, figures);
  const days = readDates(written, options.dateOrder, report);
  if (
    across === 'retailer' &&
    !columnOf('product') &&
    body.length > 3 &&
    2 * new Set(days).size <= body.length &&
    !days.includes(NaN)
  ) {
    const advice = 'If each row is one sale, name its columns with the option "map": retailer and quantity.';
    report.fail(
      locate(sheet, header.rowIndex),
      `The columns were taken for retailers, but most dates are repeated. ${advice}`,
    );
  }

  const reader = (column: Column): ReturnType<typeof fieldReader> =>
    fieldReader(sheet, header.rowIndex, column, HISTORY.fields[column.field], context);
  const codes = columns
    .filter(({ field }) => field === 'retailer' || field === 'product')
    .map((column) => ({ ...column, read: reader(column) }));
  const readers = figures.map(reader);
  const sales: Sale[] = [];
  body.forEach((rowIndex, position) => {
    const cells = sheet.rows[rowIndex];
    const shared: Row = { product: options.product };
    for (const { index, label, field, read } of codes) {
      read(cells[index], rowIndex, shared);
      const fault =
        shared[field] === null
          ? 'is missing.'
          : typeof shared[field] === 'string' && faultOfCode(shared[field]);
      if (fault) report.fail(locate(sheet, rowIndex, label), `The ${field} ${fault}`);
    }
    figures.forEach(({ index, label }, at) => {
      if (cells[index] === undefined || cells[index] === SQL_NULL) {
        if (!across) report.warn(locate(sheet, rowIndex, label), 'Skipped a row without a quantity.');
        return;
      }
      const sale = {
        day: days[dateColumn ? position : at],
        retailer: shared.retailer ?? label,
        product: shared.product,
        quantity: NaN,
      };
      readers[at](cells[index], rowIndex, sale);
      sales.push(sale as Sale);
    });
  });
  return sales;
}

/** The columns that are headed by a retailer or a date. */
function figureColumns(
  sheet: Sheet,
  { header, across }: HistoryShape,
  body: number[],
  { report }: FieldContext,
): Column[] {
  const cells = sheet.rows[header.rowIndex];
  const taken = new Set([...header.columns.map(({ index }) => index), ...header.ignored]);
  const width = body.reduce((widest, row) => Math.max(widest, sheet.rows[row].length), cells.length);
  const figures = new Map<string, Column>();
  for (let index = 0; index < width; index++) {
    if (taken.has(index)) continue;
    const label = textOf(cells[index]);
    const at = locate(sheet, header.rowIndex, label || columnLetters(index));
    const hasFigures = body.some((row) => parseNumber(textOf(sheet.rows[row][index])));
    const isOther =
      across === 'date'
        ? !isDate(label) && !/^[\d\W]+$/.test(label)
        : isTotalLabel(label, true) || NOT_A_RETAILER.test(simplify(label));
    const fault = across === 'retailer' && faultOfCode(label);
    if (label === '') {
      if (hasFigures) report.warn(at, 'Skipped a column that has no header.');
    } else if (isOther) report.warn(at, `Skipped ${quote(label)}, which is not a ${across}.`);
    else if (!hasFigures) report.warn(at, `Skipped ${quote(label)}, which has no figures.`);
    else if (fault) report.fail(at, `The retailer ${fault}`);
    else if (figures.has(label)) report.fail(at, `${quote(label)} heads two columns.`);
    else figures.set(label, { index, label, field: 'quantity', rank: 0 });
  }
  return [...figures.values()];
}
