/** Reads sheets of sales as one history, and estimates demand from it. */
import { estimateDemand } from '../../analysis/estimation/estimate.js';
import type { Estimate, Sale } from '../../analysis/estimation/types.js';
import { faultOfCode, LARGEST_FIGURE } from '../../scenario/checks/values.js';
import { InputError, quote } from '../../scenario/messages/problems.js';
import { didYouMean } from '../../scenario/messages/suggest.js';
import { countOf } from '../../scenario/messages/wording.js';
import { simplify } from '../cells/text.js';
import type { Report } from '../report.js';
import type { Sheet } from '../sheet.js';
import { codeFinder, withoutZeros, type Reading } from '../tables/reading.js';
import { checkYearless, joinSplitWeeks, turnIssuesIntoSales } from './corrections.js';
import { DateReader } from './date-reader.js';
import { readSales } from './read-sales.js';
import type { HistoryShape } from './shape.js';
import { seriesOf, withoutSubtotals, type CodeField } from './subtotals.js';

export interface HistorySheet {
  sheet: Sheet;
  shape: HistoryShape;
}

export type HistoryEstimate = Omit<Estimate, 'warnings'>;

const MOST_SUGGESTIONS = 200;

/** Gives a function that finishes the work once the numbers are settled. It gives nothing where a problem is reported. */
export function readHistory(
  sheets: HistorySheet[],
  reading: Reading,
  mostMatrixCells?: number,
): () => HistoryEstimate | undefined {
  const { options, report } = reading;
  const fault = options.product !== undefined && faultOfCode(options.product);
  if (fault) report.fail({}, `The product ${fault}`);
  const dates = new DateReader(options, report);
  const read = sheets.map(({ sheet, shape }) => readSales(sheet, shape, dates, reading));
  const all = read.length === 1 ? read[0] : read.flat();
  if (sheets.length > 1) report.warn({}, `Read ${countOf(sheets.length, 'table')} as one history.`);
  const { days, hints, newYears, yearless } = dates.settle();

  return () => {
    for (const sale of all) sale.day = days[sale.day];
    const huge = all.find(({ quantity }) => Math.abs(quantity) > LARGEST_FIGURE);
    if (huge)
      report.fail({}, `The quantity ${huge.quantity} of retailer ${quote(huge.retailer)} is too large.`);
    if (report.problemCount > 0) return undefined;
    const series = seriesOf(all);
    const sales = withoutSubtotals(all, series, reading.known, report);
    if (yearless) checkYearless(sales, yearless, report);
    turnIssuesIntoSales(sales, report);
    joinSplitWeeks(sales, newYears, report);
    for (const field of ['retailer', 'product'] as const) {
      const codes = series[field].map(({ code }) => code);
      if (reading.known[`${field}s`].size > 0) matchCodes(sales, field, codes, reading);
      else warnOfLookalikes(codes, field, report);
    }
    if (report.problemCount > 0) return undefined;
    try {
      const { warnings, ...estimate } = estimateDemand(sales, options, hints, mostMatrixCells);
      for (const message of warnings) report.warn({}, message);
      return estimate;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) report.add(problem);
      return undefined;
    }
  };
}

/** A history may call a retailer by its name. An unknown code is one problem, and not one for each of its rows. */
function matchCodes(
  sales: Sale[],
  field: CodeField,
  codes: string[],
  { known, options, report }: Reading,
): void {
  const listed = known[`${field}s`];
  const find = codeFinder(listed);
  const meant = new Map(codes.filter((code) => !listed.has(code)).map((code) => [code, find(code)]));
  const isWanted = (sale: Sale): boolean => options.product === undefined || sale.product === options.product;
  if (meant.size === 0) return;
  const unknown = new Set<string>();
  for (const sale of sales) {
    if (!meant.has(sale[field])) continue;
    const code = meant.get(sale[field]);
    if (code !== undefined) sale[field] = code;
    else if (isWanted(sale)) unknown.add(sale[field]);
  }
  for (const code of unknown) {
    const hint = report.problemCount < MOST_SUGGESTIONS ? didYouMean(code, listed.keys()) : '';
    report.fail({}, `The history has the ${field} ${quote(code)}, and the scenario does not.${hint}`);
  }
  const matched = [...meant].filter(([, code]) => code !== undefined);
  if (matched.length === 0) return;
  const others = matched.length > 1 ? `, and ${matched.length - 1} more likewise` : '';
  report.warn(
    {},
    `Took ${quote(matched[0][0])} in the history for the ${field} ${quote(matched[0][1])}${others}.`,
  );
}

/** With no list of codes to check against, `MILK` beside `milk` would split its sales unseen. */
function warnOfLookalikes(codes: string[], field: CodeField, report: Report): void {
  const firstSpellings = new Map<string, string>();
  for (const code of codes) {
    const essence = withoutZeros(simplify(code)) || code;
    const other = firstSpellings.get(essence);
    if (other === undefined) firstSpellings.set(essence, code);
    else
      report.warn({}, `${quote(code)} probably means ${quote(other)}, but they were read as two ${field}s.`);
  }
}
