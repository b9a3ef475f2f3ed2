import { isoDate } from '../../analysis/estimation/days.js';
import { SERIAL_OF_1970 } from '../cells/dates.js';
import type { Cell, Sheet } from '../sheet.js';

const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_SERIAL = 2_958_465;

export type NumberStyle = (value: number) => Cell;

/** What a workbook's format code makes of a stored number: a date, a percentage, or a code such as 0001. */
export function numberStyle(format: string, countsFrom1904: boolean): NumberStyle {
  const symbols = format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, '');
  if (/[dmyhs]/i.test(symbols)) {
    return (value) => {
      if (!(value >= 0 && value <= LAST_SERIAL)) return value;
      // Half a second, since midnight is often stored as 23:59:59.999.
      const day =
        Math.floor(value + 0.5 / 86_400) + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0) - SERIAL_OF_1970;
      return { kind: 'date', day, text: isoDate(day) };
    };
  }
  if (symbols.includes('%')) return (value) => ({ kind: 'percent', value, text: `${value * 100}%` });
  if (/^00+$/.test(format)) {
    return (value) =>
      Number.isInteger(value) && value >= 0
        ? { kind: 'padded', value, text: String(value).padStart(format.length, '0') }
        : value;
  }
  return (value) => value;
}

export function errorCell(text: string): Cell {
  return { kind: 'broken', text, cause: `The cell holds the spreadsheet error ${text}.` };
}

/** A cell that is merged down a column holds for each of its rows, but is stored in the first alone. */
export function fillDown({ rows }: Sheet, column: number, firstRow: number, lastRow: number): void {
  const cell = rows[firstRow]?.[column];
  for (let row = firstRow + 1; row <= Math.min(lastRow, rows.length - 1); row++) {
    if (rows[row].length > 0) rows[row][column] ??= cell;
  }
}
