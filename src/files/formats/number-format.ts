import { isoDate } from '../../analysis/estimation/days.js';
import { SERIAL_OF_1970 } from '../cells/dates.js';
import type { Cell, Sheet } from '../sheet.js';
import { unitStatedBy } from '../units/unit.js';

const DAYS_FROM_1900_TO_1904 = 1462;
const LAST_SERIAL = 2_958_465;

export type NumberStyle = (value: number) => Cell;

/** What a workbook's format code makes of a stored number: a date, a percentage, a code such as 0001, or so much of a unit. */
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
  const unit = unitShownBy(format);
  if (unit === '%')
    return (value) => ({ kind: 'percent', value: Number((value / 100).toPrecision(15)), text: `${value}%` });
  return unit ? (value) => ({ kind: 'measured', value, text: String(value), unit }) : (value) => value;
}

/** The text that a format prints beside a positive number, if that is a unit. */
function unitShownBy(format: string): string | undefined {
  const [positive] = /^(?:"[^"]*"|\\.|[^;])*/.exec(format.replace(/[_*]./g, ''))!;
  const literals = [...positive.matchAll(/"([^"]*)"|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|\\(.)|(\p{Sc})/gu)];
  const text = literals
    .map((match) => match.slice(1).join(''))
    .join('')
    .trim();
  // After a comma the spreadsheet shows thousands, but stores the whole figure.
  const isScaledDown = /[0#],+(?![0#,])/.test(positive);
  const { unit } = unitStatedBy(text);
  if (isScaledDown) return unit.currency?.name;
  return Object.keys(unit).length > 0 ? text : undefined;
}

export function errorCell(text: string): Cell {
  return { kind: 'broken', text, cause: `The cell holds the spreadsheet error ${text}.` };
}

/** Headings stand no lower than this. */
const LAST_HEADING_ROW = 60;

interface Corner {
  r: number;
  c: number;
}

/** A merged cell holds for each of its rows and columns, but is stored in the first alone. */
export function spreadMerged(sheet: Sheet, from: Corner, to: Corner): void {
  const { rows } = sheet;
  if (from.c !== to.c) {
    if (from.r <= LAST_HEADING_ROW)
      (sheet.spans ??= []).push({ rowIndex: from.r, first: from.c, last: to.c });
    return;
  }
  const cell = rows[from.r]?.[from.c];
  for (let row = from.r + 1; row <= Math.min(to.r, rows.length - 1); row++) {
    if (rows[row].length > 0) rows[row][from.c] ??= cell;
  }
}
