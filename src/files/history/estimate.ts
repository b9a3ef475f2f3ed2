/** From a file of sales to an estimate of demand. */
import { estimateDemand } from '../../analysis/estimation/estimate.js';
import type { Estimate, Sale } from '../../analysis/estimation/types.js';
import { faultOfCode, LARGEST_FIGURE } from '../../scenario/checks/values.js';
import { InputError, quote } from '../../scenario/problems.js';
import { isRow } from '../../scenario/rows.js';
import { countOf } from '../../scenario/wording.js';
import { NumberReader } from '../cells/number-reader.js';
import { isBlank, simplify } from '../cells/text.js';
import { Opener } from '../formats/open.js';
import type { HistoryOptions, Input } from '../options.js';
import { FileError, Report, type FileWarning } from '../report.js';
import { locate, titleOf, type Cell, type Sheet } from '../sheet.js';
import { ColumnMap } from '../tables/column-map.js';
import { withoutZeros } from '../tables/reading.js';
import { readSales } from './read-sales.js';
import { findHistoryShape, HISTORY } from './shape.js';

export type HistoryEstimate = Omit<Estimate, 'warnings'> & { warnings: FileWarning[] };

const NO_HISTORY =
  'no header names a date, with either a retailer and a quantity, or a column for each retailer';

export async function estimateFromFiles(
  inputs: Input[],
  options: HistoryOptions = {},
): Promise<HistoryEstimate> {
  const report = new Report();
  const opener = new Opener(options, report);
  const sheets: Sheet[] = [];
  for (const input of inputs) {
    const contents = await opener.open(input);
    sheets.push(
      ...contents.sheets,
      ...contents.documents.map(({ file, document }) => sheetOfRecords(file, document)),
    );
  }
  report.throwIfFailed();
  const sales = salesIn(sheets, options, report);
  try {
    const estimate = estimateDemand(sales, options);
    return {
      ...estimate,
      warnings: [...report.warnings, ...estimate.warnings.map((message) => ({ message }))],
    };
  } catch (error) {
    throw error instanceof InputError ? new FileError(error.problems, report.warnings) : error;
  }
}

/** A JSON list of sales reads as a table with a header, so the first sale is in row 2. */
function sheetOfRecords(file: string, document: unknown): Sheet {
  const records = Array.isArray(document) ? document.map((record) => (isRow(record) ? record : {})) : [];
  const names = [...new Set(records.flatMap(Object.keys))];
  const cellOf = (value: unknown): Cell => {
    if (typeof value === 'number') return value;
    const text = typeof value === 'string' ? value : JSON.stringify(value ?? undefined);
    return text === undefined || isBlank(text) ? undefined : text;
  };
  return { file, rows: [names, ...records.map((record) => names.map((name) => cellOf(record[name])))] };
}

function salesIn(sheets: Sheet[], options: HistoryOptions, report: Report): Sale[] {
  const fault = options.product !== undefined && faultOfCode(options.product);
  if (fault) report.fail({}, `The product ${fault}`);
  const numbers = new NumberReader(options.decimal, report);
  const map = new ColumnMap(options.map ?? [], [HISTORY], report);
  // A workbook may have a sheet for each product, and those must not be added up.
  const own = sheets.filter((sheet) => titleOf(sheet).toLowerCase() === options.product?.toLowerCase());
  const shapes = (own.length > 0 ? own : sheets).map((sheet) => ({
    sheet,
    shape: sheet.hidden ? undefined : findHistoryShape(sheet, map),
  }));
  const found = shapes.filter(({ shape }) => shape).length;
  const sales = shapes.flatMap(({ sheet, shape }) => {
    if (shape) return readSales(sheet, shape, options, { report, numbers });
    if (found > 0)
      report.warn(locate(sheet), `Skipped: ${sheet.hidden ? 'the sheet is hidden' : NO_HISTORY}.`);
    else
      report.fail(
        locate(sheet),
        `This is not a history of sales: ${NO_HISTORY}. The option "map" can name the columns.`,
      );
    return [];
  });
  if (found > 1) report.warn({}, `Read ${countOf(found, 'table')} as one history.`);
  numbers.settle();
  map.warnOfUnused();
  const huge = sales.find(({ quantity }) => Math.abs(quantity) > LARGEST_FIGURE);
  if (huge)
    report.fail({}, `The quantity ${huge.quantity} of retailer ${quote(huge.retailer)} is too large.`);
  report.throwIfFailed();
  for (const field of ['retailer', 'product'] as const) warnOfLookalikes(sales, field, report);
  return sales;
}

/** A history has no list of codes to be checked against, so `MILK` beside `milk` would split its sales unseen. */
function warnOfLookalikes(sales: Sale[], field: 'retailer' | 'product', report: Report): void {
  const firstSpellings = new Map<string, string>();
  for (const code of new Set(sales.map((sale) => sale[field]))) {
    const essence = withoutZeros(simplify(code)) || code;
    const other = firstSpellings.get(essence);
    if (other === undefined) firstSpellings.set(essence, code);
    else
      report.warn({}, `${quote(code)} probably means ${quote(other)}, but they were read as two ${field}s.`);
  }
}
