import { quote } from '../../scenario/messages/problems.js';
import type { Report } from '../report.js';
import { columnLetters, locate, type Sheet } from '../sheet.js';

/** In CSV, a separator inside an unquoted cell shifts the rest of its row into the wrong columns. */
export function withoutShiftedRows(
  sheet: Sheet,
  headerIndex: number,
  body: number[],
  report: Report,
): number[] {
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
