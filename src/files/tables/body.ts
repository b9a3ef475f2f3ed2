/** Tells the rows of data below a header from what reports put among them: totals, footers, the header again. */
import { quote } from '../../scenario/problems.js';
import { parseNumber } from '../cells/numbers.js';
import { isDecoration, isLiteral, isTotalLabel, textOf } from '../cells/text.js';
import { DECIMAL_MARKS, type DecimalMark } from '../options.js';
import type { Report } from '../report.js';
import { columnLetters, locate, type Cell, type Sheet } from '../sheet.js';

export interface BodyRules {
  /** The columns that identify a row. */
  keys: number[];
  /** Whether a row is data although this key reads like the label of a total. */
  isData(label: string, rowIndex: number): boolean;
}

/** The indexes of the rows of data. */
export function bodyOf(sheet: Sheet, headerIndex: number, rules: BodyRules, report: Report): number[] {
  const header = sheet.rows[headerIndex];
  const body: number[] = [];
  for (let index = headerIndex + 1; index < sheet.rows.length; index++) {
    const row = sheet.rows[index];
    const first = row.findIndex((cell) => cell !== undefined);
    if (first < 0) continue;
    const reason = reasonToSkip(row, index, first, header, rules);
    if (reason) report.warn(locate(sheet, index), `Skipped ${reason}.`);
    else body.push(index);
  }
  if (body.length > 1 && mayBeTotals(sheet, body[body.length - 1], rules) && addsUp(sheet, body)) {
    report.warn(locate(sheet, body.pop()), 'Skipped a row of totals.');
  }
  return sheet.separator ? withoutShiftedRows(sheet, headerIndex, body, report) : body;
}

/** Whether each key is empty, or could label a total: "Total DCs", or the asterisks of an SAP list. */
function mayBeTotals({ rows }: Sheet, index: number, { keys, isData }: BodyRules): boolean {
  return keys.every((key) => {
    const cell = rows[index][key];
    if (cell === undefined) return true;
    const label = textOf(cell);
    return !isLiteral(cell) && isTotalLabel(label, true) && !isData(label, index);
  });
}

function reasonToSkip(
  row: Cell[],
  index: number,
  first: number,
  header: Cell[],
  { keys, isData }: BodyRules,
): string | undefined {
  const lacksKey = keys.some((key) => row[key] === undefined);
  for (const column of lacksKey ? [...keys, first] : keys) {
    const cell = row[column];
    if (typeof cell !== 'string' || isLiteral(cell)) continue;
    const label = textOf(cell);
    if (isTotalLabel(label, lacksKey) && !isData(label, index))
      return `a row of totals, labelled ${quote(label)}`;
  }
  if (row[first] === header[first] && header.length > 1 && header.every((cell, at) => cell === row[at])) {
    return 'a repeat of the header';
  }
  const text = row[first];
  if (typeof text !== 'string' || !isDecoration(text.trim()) || isData(textOf(text), index)) return undefined;
  const isAlone = row.every((cell, at) => at === first || cell === undefined || isDecoration(textOf(cell)));
  return isAlone ? `the line ${quote(textOf(text))}` : undefined;
}

function roughValue(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  return cell === undefined ? 0 : (parseNumber(textOf(cell))?.[mark] ?? NaN);
}

/** Whether some figure of the last of these rows is the sum of those above it, give or take rounding. */
export function addsUp({ rows }: Sheet, body: readonly number[]): boolean {
  const last = rows[body[body.length - 1]];
  return last.some((cell, column) =>
    DECIMAL_MARKS.some((mark) => {
      const total = roughValue(cell, mark);
      if (!total) return false;
      const sum = body.slice(0, -1).reduce((sum, index) => sum + roughValue(rows[index][column], mark), 0);
      return Math.abs(sum - total) <= 1e-3 * Math.abs(total);
    }),
  );
}

/** In CSV, a separator inside an unquoted cell shifts the rest of its row into the wrong columns. */
function withoutShiftedRows(sheet: Sheet, headerIndex: number, body: number[], report: Report): number[] {
  const header = sheet.rows[headerIndex];
  const named = header.findLastIndex((cell) => cell !== undefined) + 1;
  const short = body.filter((index) => sheet.rows[index].length < named);
  if (short.length > 0) {
    const others = short.length > 1 ? `, as do ${short.length - 1} more` : '';
    report.warn(
      locate(sheet, short[0]),
      `The row has fewer cells than the header${others}. The rest count as empty.`,
    );
  }
  const narrowest = body.reduce((least, index) => Math.min(least, sheet.rows[index].length), Infinity);
  const advice = `Put quotes around a cell that holds ${quote(sheet.separator)}.`;
  return body.filter((index) => {
    const row = sheet.rows[index];
    if (row.length <= named) return true;
    const extra = row.findIndex((cell, column) => column >= named && cell !== undefined);
    if (extra >= 0) {
      report.fail(
        locate(sheet, index, columnLetters(extra)),
        `The row has more cells than the header. ${advice}`,
      );
    } else if (sheet.separator === ',' && row.length > Math.max(header.length, narrowest)) {
      report.warn(locate(sheet, index), `The row has more separators than the others. ${advice}`);
    }
    return extra < 0;
  });
}
