import type { Sale } from '../../analysis/estimation/types.js';
import { faultOfCode } from '../../scenario/checks/values.js';
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import { parseNumber } from '../cells/numbers.js';
import { isPlaceholder, isTotalLabel, mayBeTotalLabel, simplify, SQL_NULL, textOf } from '../cells/text.js';
import { unitColumnsOf } from '../preview.js';
import { columnLetters, locate, type Cell, type Sheet } from '../sheet.js';
import { CELLS } from '../tables/column-map.js';
import { chooseColumns, MAPPED, warnOfUnknownColumns, type Column, type Header } from '../tables/header.js';
import { impliedProduct, isKnownCode, type Reading } from '../tables/reading.js';
import { openTable, type OpenTable } from '../tables/table.js';
import { dateColumnsOf, datesAcross, datesDown, type DateColumns } from './date-cells.js';
import type { DateReader } from './date-reader.js';
import { unfoldLevels } from './pivot-levels.js';
import { checkIsNotMoney, namesMoney, rowsOfQuantities, withOneQuantity } from './quantity-column.js';
import { HISTORY, isDatePart, isYear, type HistoryShape } from './shape.js';

/** Columns of figures that exports put beside the retailers' own. */
const NOT_A_RETAILER = /^(quarter|weekday|weekn(o|r|umber)|index|unnamed\d*|average|avg|mean|all(stores)?)$/;

/** Each sale's day is the date reader's number for it, and its quantity is final once the numbers are settled. */
export function readSales(sheet: Sheet, shape: HistoryShape, dates: DateReader, reading: Reading): Sale[] {
  const { across } = shape;
  const { report, known } = reading;
  const when = dateColumnsOf(sheet, shape.header, report);
  const header = withOneQuantity(sheet, withDates(shape.header, when), report);
  const chosen = chooseColumns(sheet, header, report);
  // These are known even where a column is lacking, which is when a preview helps most.
  reading.previewer?.noteColumns(sheet, { chosen });
  const columnOf = (field: string): Column | undefined => chosen.find((column) => column.field === field);
  const product = impliedProduct(reading);
  const mayBeNested = across === 'date' && !columnOf('product');
  const needed = ['date', 'retailer', 'quantity'].filter(
    (field) => !across || (field !== across && field !== 'quantity'),
  );
  const lacking = needed.filter((field) => !columnOf(field));
  const lacksProduct = product === undefined && !columnOf('product');
  if (refuseLacking(sheet, header, lacksProduct && !mayBeNested ? [...lacking, 'product'] : lacking, reading))
    return [];

  const figures = across ? figureColumns(sheet, { ...shape, header }, reading) : [columnOf('quantity')!];
  if (figures.length === 0) return [];
  const codes = chosen.filter(({ field }) => field === 'retailer' || field === 'product');
  const keys = [...codes, when.date, when.month, when.year].flatMap((column) => column?.index ?? []);
  // Whether "Total North" is a store is judged later, on all of its sales together.
  const isData = (label: string, rowIndex: number): boolean =>
    isKnownCode(known, label) ||
    (!isTotalLabel(label) &&
      mayBeTotalLabel(label) &&
      codes.some(({ index }) => textOf(sheet.rows[rowIndex][index]) === label) &&
      keys.every((key) => sheet.rows[rowIndex][key] !== undefined));
  const noteRows = shape.lastRow > header.rowIndex ? [shape.lastRow] : [];
  const table = openTable(
    sheet,
    header,
    [...codes, ...figures],
    HISTORY,
    { keys, isData, noteRows },
    reading,
  );
  const helping = [...unitColumnsOf(header, table.header), ...(when.month ? [when.month.index] : [])];
  reading.previewer?.noteColumns(sheet, { helping, body: table.body });
  if (!across) warnOfUnknownColumns(sheet, table.header, table.body, [], report);
  else warnOfUnreadColumns(sheet, { ...shape, header: table.header }, reading);
  let body = rowsOfQuantities(sheet, table.header, table.body, report);
  if (body === table.body) checkIsNotMoney(sheet, header, figures, across !== undefined, report);

  const isProduct = (code: string): boolean => code === reading.options.product || known.products.has(code);
  const levels = mayBeNested ? unfoldLevels(sheet, body, codes[0], figures, isProduct, report) : undefined;
  if (levels) body = body.filter((rowIndex) => levels.has(rowIndex));
  else if (refuseLacking(sheet, header, lacksProduct ? ['product'] : [], reading)) return [];

  const dateOf =
    across === 'date'
      ? datesAcross(sheet, shape, when, figures, dates, report)
      : datesDown(sheet, shape, when, figures, dates);
  if (
    across === 'retailer' &&
    !columnOf('product') &&
    body.length > 3 &&
    2 * new Set(body.map((rowIndex) => dateOf(rowIndex, 0))).size <= body.length
  ) {
    const advice = 'If each row is one sale, name its columns with the option "map": retailer and quantity.';
    report.fail(
      locate(sheet, header.rowIndex),
      `The columns were taken for retailers, but most dates are repeated. ${advice}`,
    );
  }

  const readCodes = codeReader(sheet, table.columns.slice(0, codes.length), reading);
  const quantities = table.columns.slice(codes.length);
  const sales: Sale[] = [];
  for (const rowIndex of body) {
    const cells = sheet.rows[rowIndex];
    const shared: Row = levels?.get(rowIndex) ?? readCodes(rowIndex, { retailer: undefined, product });
    for (let at = 0; at < quantities.length; at++) {
      const { index, label, read } = quantities[at];
      if (cells[index] === undefined || cells[index] === SQL_NULL) {
        if (!across) report.warn(locate(sheet, rowIndex, label), 'Skipped a row without a quantity.');
        continue;
      }
      const sale = {
        day: dateOf(rowIndex, at),
        retailer: shared.retailer ?? label,
        product: shared.product,
        quantity: NaN,
      };
      read(cells[index], rowIndex, sale);
      if (sale.quantity !== null) sales.push(sale as Sale);
    }
  }
  return sales;
}

/** The other columns that could give the date yield to the chosen one. */
function withDates(header: Header, { date, month, end }: DateColumns): Header {
  const parts = [month, end].flatMap((column) => column?.index ?? []);
  const others = header.columns
    .filter(({ index }) => index !== date?.index && !parts.includes(index))
    .map((column) =>
      column.field === 'date' && (end || column.rank !== date?.rank) ? { ...column, rank: Infinity } : column,
    );
  return { ...header, columns: date ? [date, ...others] : others, ignored: [...header.ignored, ...parts] };
}

function refuseLacking(sheet: Sheet, { rowIndex }: Header, fields: string[], { report }: Reading): boolean {
  for (const field of fields) {
    const option =
      field === 'product' ? 'name the product with the option "product"' : 'use the option "map"';
    const money = field === 'quantity' && sheet.rows[rowIndex].map(textOf).find(namesMoney);
    const remark = money ? ` ${quote(money)} is money, not units.` : '';
    report.fail(
      locate(sheet, rowIndex),
      `The history has no column for the ${field}.${remark} Add one, or ${option}.`,
    );
  }
  return fields.length > 0;
}

/** A code that is met again has been checked. */
function codeReader(
  sheet: Sheet,
  columns: OpenTable['columns'],
  { report }: Reading,
): (rowIndex: number, codes: Row) => Row {
  const checked = new Map<Cell, unknown>();
  return (rowIndex, codes) => {
    for (const { index, label, field, read } of columns) {
      const cell = sheet.rows[rowIndex][index];
      if ((codes[field] = checked.get(cell)) !== undefined) continue;
      read(cell, rowIndex, codes);
      const code = codes[field];
      const fault = code === null ? 'is missing.' : typeof code === 'string' && faultOfCode(code);
      if (fault) report.fail(locate(sheet, rowIndex, label), `The ${field} ${fault}`);
      else if (typeof code === 'string' && typeof cell !== 'object') checked.set(cell, code);
    }
    return codes;
  };
}

function hasFigures({ rows }: Sheet, headerIndex: number, index: number): boolean {
  return rows.some(
    (row, at) => at > headerIndex && row[index] !== undefined && parseNumber(textOf(row[index])),
  );
}

function isOther(label: string, { across }: HistoryShape): boolean {
  if (across === 'date') return !isDatePart(label) && !/^[\d\W]+$/.test(label);
  return isTotalLabel(label) || isPlaceholder(label) || NOT_A_RETAILER.test(simplify(label));
}

/** The columns that are headed by a retailer or a date. */
function figureColumns(sheet: Sheet, shape: HistoryShape, { report, map }: Reading): Column[] {
  const { header, across, dateRow } = shape;
  const taken = new Set([...header.columns.map(({ index }) => index), ...header.ignored]);
  const mapping = map.fieldFor(CELLS, HISTORY);
  const labels = sheet.rows[dateRow].map(textOf);
  // Among months, a column that is headed by a year is their total.

  const hasTotals = across === 'date' && labels.some((label) => isDatePart(label) && !isYear(label));
  const seen = new Set<string>();
  const figures = labels.flatMap((label, index): Column[] => {
    if (
      taken.has(index) ||
      !label ||
      isOther(label, shape) ||
      (hasTotals && isYear(label)) ||
      !hasFigures(sheet, dateRow, index)
    )
      return [];
    const fault =
      across === 'retailer' &&
      (seen.has(label)
        ? `${quote(label)} heads two columns.`
        : faultOfCode(label) && `The retailer ${faultOfCode(label)}`);
    if (fault) report.fail(locate(sheet, dateRow, label), fault);
    seen.add(label);
    return fault
      ? []
      : [
          {
            index,
            label,
            field: 'quantity',
            wording: '',
            rank: mapping ? MAPPED : 0,
            mappedUnit: mapping?.unit,
          },
        ];
  });
  if (figures.length === 0)
    report.fail(locate(sheet, dateRow), `No column is headed by a ${across} and has figures.`);
  return figures;
}

function warnOfUnreadColumns(sheet: Sheet, shape: HistoryShape, { report }: Reading): void {
  const { header, across, dateRow } = shape;
  const taken = new Set([...header.columns.map(({ index }) => index), ...header.ignored]);
  const width = sheet.rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  for (let index = 0; index < width; index++) {
    if (taken.has(index)) continue;
    const label = textOf(sheet.rows[dateRow][index] ?? sheet.rows[header.rowIndex][index]);
    const at = locate(sheet, dateRow, label || columnLetters(index));
    const isEmpty = !hasFigures(sheet, dateRow, index);
    if (label !== '')
      report.warn(
        at,
        `Skipped ${quote(label)}, which ${isEmpty && !isOther(label, shape) ? 'has no figures' : `is not a ${across}`}.`,
      );
    else if (!isEmpty) report.warn(at, 'Skipped a column that has no header.');
  }
}
