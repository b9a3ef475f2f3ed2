/** A history's dates as text, with what their header adds: 202403 is March under "Month", and the third week under "Week". */
import { simplify, textOf } from '../cells/text.js';
import type { Location } from '../report.js';
import { locate, type Cell, type Sheet } from '../sheet.js';
import type { Column } from '../tables/header.js';

const UNITS = { week: /week|woche|^(kw|cw|wk)$/, month: /month|monat/ };

type DateUnit = keyof typeof UNITS;

export interface WrittenDates {
  texts: string[];
  /** What the header says that each date stands for. */
  unit?: DateUnit;
  locate(position: number): Location;
}

export function datesDown(sheet: Sheet, body: number[], date: Column, year?: Column): WrittenDates {
  const unit = (['week', 'month'] as const).find((each) => UNITS[each].test(simplify(date.label)));
  const rows = body.map((rowIndex) => sheet.rows[rowIndex]);
  return {
    texts: rows.map((row) => spellOut(row[date.index], unit, year && row[year.index])),
    unit,
    locate: (position) => locate(sheet, body[position], date.label),
  };
}

export function datesAcross(sheet: Sheet, headerIndex: number, columns: Column[]): WrittenDates {
  const texts = columns.map(({ label }) => label);
  return { texts, locate: (position) => locate(sheet, headerIndex, texts[position]) };
}

/** The date as text that needs no header. `yearCell` is from a column of its own, where there is one. */
function spellOut(cell: Cell, unit: DateUnit | undefined, yearCell: Cell): string {
  const text = textOf(cell);
  const year = textOf(yearCell);
  if (unit === 'month') return year && /^(\d\d?|\p{L}+)$/u.test(text) ? `${year}-${text}` : text;
  if (unit !== 'week') return text;
  if (year && /^\d\d?$/.test(text)) return `${year}-W${text}`;
  return text
    .replace(/^(\d{4})(?:[-/. ](\d\d?)|(\d\d))$/, '$1-W$2$3')
    .replace(/^(\d\d?)[-/.](\d{4})$/, '$2-W$1');
}
