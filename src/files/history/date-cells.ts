/** Finds the cells that make up each sale's date: one column, several, or headers with a year above or beside them. */
import { quote } from '../../scenario/messages/problems.js';
import { parseDate } from '../cells/dates.js';
import { endInHeader, kindInHeader, parsePeriod, parseYear } from '../cells/periods.js';
import { textOf } from '../cells/text.js';
import type { Report } from '../report.js';
import { locate, type Cell, type Sheet } from '../sheet.js';
import { MAPPED, type Column, type Header } from '../tables/header.js';
import { captionsAbove } from '../units/surroundings.js';
import type { DateParts, DateReader } from './date-reader.js';
import { isYear, type HistoryShape } from './shape.js';

/** The columns that say when. */
export interface DateColumns {
  date?: Column;
  /** Where `date` is the day of the month. */
  month?: Column;
  year?: Column;
  /** Where `date` starts a period, and this ends it. */
  end?: Column;
}

/** The date reader's number for the date of a figure, by its row and its position among the figures. */
export type DateOf = (rowIndex: number, figure: number) => number;

const SAMPLE = 500;

/** Of several columns of dates, the best named that holds whole dates, or else the finest of the parts. */
export function dateColumnsOf(sheet: Sheet, { rowIndex, columns }: Header, report: Report): DateColumns {
  const sample = sheet.rows.slice(rowIndex + 1, rowIndex + 1 + SAMPLE);
  const texts = ({ index }: Column): string[] =>
    sample.map((row) => textOf(row[index])).filter((text) => text !== '');
  const mostly = (column: Column, test: (text: string) => unknown): boolean =>
    2 * texts(column).filter(test).length > texts(column).length;
  const ranked = columns.toSorted((a, b) => a.rank - b.rank);
  const claims = ranked.filter(({ field }) => field === 'date');
  const ofKind = (kind: string): Column | undefined =>
    claims.find(
      (column) =>
        kindInHeader(column.label) === kind && mostly(column, (text) => parsePeriod(text) ?? parseDate(text)),
    );
  const whole = claims.find(
    (column) =>
      column.rank === MAPPED ||
      mostly(
        column,
        (text) =>
          !parsePeriod(text) &&
          /\d\D+\d|\d{5}/.test(text) &&
          parseDate(text) &&
          kindInHeader(column.label) !== 'month',
      ),
  );
  const year = ranked.find(({ field }) => field === 'year');
  const [day, week, month] = ['day', 'week', 'month'].map(ofKind);
  const [start, end] = (['start', 'end'] as const).map((which) =>
    sheet.rows[rowIndex]
      .map((cell, index): Column => ({ index, label: textOf(cell), field: 'date', rank: 0 }))
      .find((column) => endInHeader(column.label) === which && mostly(column, parseDate)),
  );
  const either = claims.find(({ index }) => index === start?.index || index === end?.index);
  if (start && end && either && either === whole && either.rank !== MAPPED) return { date: start, end };
  if (whole && whole !== day) return { date: whole, year };
  if (day && month && mostly(day, (text) => /^\d\d?$/.test(text))) return { date: day, month, year };
  const date = whole ?? week ?? month ?? claims[0];
  if (
    date === week &&
    week &&
    month &&
    new Set(texts(month)).size > 2 &&
    texts(week).every((text) => (parsePeriod(text)?.number ?? 99) <= 6)
  ) {
    report.fail(
      locate(sheet, rowIndex, week.label),
      'The weeks are counted within each month. Give their dates, or their numbers in the year.',
    );
  }
  return { date, year };
}

function contextOf(
  sheet: Sheet,
  { header }: HistoryShape,
  label: string,
  others: string[],
): Parameters<DateReader['sheet']>[0] {
  const kind = kindInHeader(label);
  const captions = [...others, ...captionsAbove(sheet, header.rowIndex).map(({ text }) => text)];
  return { header: label, kind: kind === 'day' ? undefined : kind, captions };
}

export function datesDown(
  sheet: Sheet,
  shape: HistoryShape,
  { date, month, year, end }: DateColumns,
  figures: Column[],
  dates: DateReader,
): DateOf {
  const add = dates.sheet(contextOf(sheet, shape, date!.label, shape.across ? [] : [figures[0].label]));
  const ids = new Map<Cell, number>();
  const idOf = (rowIndex: number, { index, label }: Column): number => {
    const row = sheet.rows[rowIndex];
    const cell = row[index];
    const own = typeof cell === 'object' ? cell.text : cell;
    const key =
      year || month
        ? [own, year && textOf(row[year.index]), month && textOf(row[month.index])].join('\n')
        : own;
    let id = ids.get(key);
    if (id === undefined || cell === undefined) {
      const parts = { year: year && textOf(row[year.index]), month: month && textOf(row[month.index]) };
      ids.set(key, (id = add({ text: textOf(cell), ...parts, at: locate(sheet, rowIndex, label) })));
    }
    return id;
  };
  return (rowIndex) => {
    const id = idOf(rowIndex, date!);
    if (end && sheet.rows[rowIndex][end.index] !== undefined) dates.join(id, idOf(rowIndex, end));
    return id;
  };
}

/** For each column, the year in a row above or below it. A year holds until the next, and a total's heading ends it. */
function yearsOf(sheet: Sheet, { header, dateRow, lastRow }: HistoryShape): (string | undefined)[] {
  const start = Math.max(...header.columns.map(({ index }) => index)) + 1;
  const row = sheet.rows
    .slice(Math.max(0, dateRow - 3), lastRow + 1)
    .findLast((cells) => cells !== sheet.rows[dateRow] && cells.slice(start).some(isYear));
  let year: string | undefined;
  return Array.from(sheet.rows[dateRow], (_, index) => {
    if (row?.[index] !== undefined) year = isYear(row[index]) ? textOf(row[index]) : undefined;
    return year;
  });
}

export function datesAcross(
  sheet: Sheet,
  shape: HistoryShape,
  { date, year }: DateColumns,
  figures: Column[],
  dates: DateReader,
  report: Report,
): DateOf {
  const years = yearsOf(sheet, shape);
  const above = [
    sheet.rows[shape.dateRow][0],
    ...sheet.rows.slice(Math.max(0, shape.dateRow - 2), shape.dateRow).flat(),
  ].map(textOf);
  const add = dates.sheet(
    contextOf(
      sheet,
      shape,
      date?.label ?? above.find((text) => /^\p{L}+( \p{L}+)?$/u.test(text) && kindInHeader(text)) ?? '',
      [],
    ),
  );
  const seen = new Set<string>();
  let yearsOn = 0;
  const heads = figures.map(({ index, label }, at): DateParts => {
    const place = locate(sheet, shape.dateRow, label);
    const [before, own] = [figures[at - 1]?.label ?? '', label].map(
      (text) => parsePeriod(text)?.number ?? NaN,
    );
    if (at > 0 && years[index] !== years[figures[at - 1].index]) yearsOn = 0;
    else if (before >= 12 && own <= 1) yearsOn++;
    const key = [label, years[index], yearsOn * Number(parsePeriod(label)?.year === undefined)].join();
    if (seen.has(key)) report.fail(place, `${quote(label)} heads two columns.`);
    seen.add(key);
    return { text: label, year: years[index], yearsOn, at: place };
  });
  const byRow = new Map<string, number[]>();
  return (rowIndex, figure) => {
    const row = sheet.rows[rowIndex];
    const [rowYear, rowPart] = [year, date].map((column) => column && textOf(row[column.index]));
    const key = `${rowYear}\n${rowPart}`;
    const ids = byRow.get(key) ?? byRow.set(key, []).get(key)!;
    const head = heads[figure];
    if (ids[figure] !== undefined) return ids[figure];
    // Beside a column of months, the headers are years, or else days.
    const parts = !date
      ? {}
      : parseYear(head.text) && head.text.length > 2
        ? { text: rowPart, year: head.text }
        : { month: rowPart, yearsOn: 0 };
    return (ids[figure] = add({ ...head, year: head.year ?? rowYear, ...parts } as DateParts));
  };
}
