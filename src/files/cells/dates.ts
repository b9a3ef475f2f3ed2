/** Dates as people write them. Weeks and months that go by their numbers are in periods.ts. */
import { DAY_MS } from '../../analysis/estimation/days.js';
import { DATE_ORDERS, type DateOrder } from '../options.js';
import { halfWidth, simplify } from './text.js';

/** The day under each order of its parts, or NaN where that order gives no date. */
export type WrittenDate = Record<DateOrder, number>;

export const SERIAL_OF_1970 = 25_569;
/** Spreadsheet serial numbers from 1954 to 2119. */
const SERIALS = { min: 20_000, max: 80_000 };
const TIME =
  /(?:[t ,]+|:)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt)?(?:[+-]\d\d:?(?:\d\d)?)?$/;
const WEEKDAY =
  /^(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? |^(?:w\/?[ce]|week (?:of|ending|commencing|starting)) /;

let monthNames: [name: string, month: number][] | undefined;

export function monthNamed(word: string): number {
  monthNames ??= ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'].flatMap((language) => {
    const names = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, month): [string, number] => [
      simplify(names.format(Date.UTC(2000, month))),
      month + 1,
    ]);
  });
  const start = simplify(word).replace(/^(mrz|mrt)$/, 'mar');
  const months = new Set(monthNames.filter(([name]) => name.startsWith(start)).map(([, month]) => month));
  return start.length >= 3 && months.size === 1 ? [...months][0] : NaN;
}

function dayOf(yearText: string, month: number | string, dayOfMonth: number | string): number {
  if (yearText.length !== 2 && yearText.length !== 4) return NaN;
  const written = Number(yearText);
  const year = yearText.length === 4 ? written : written + (written < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(dayOfMonth)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(dayOfMonth);
  return exists && year >= 1900 && year < 2200 ? date.getTime() / DAY_MS : NaN;
}

/** By ISO 8601, week 1 is the one that holds 4 January. */
export function mondayOfFirstWeek(year: number): number {
  const fourth = Date.UTC(year, 0, 4) / DAY_MS;
  return fourth - ((((fourth + 3) % 7) + 7) % 7);
}

function unambiguousDay(text: string): number | undefined {
  let m: RegExpExecArray | null;
  if ((m = /^(\d{4})[-/. 年]+(\d\d?)[-/. 月]+(\d\d?)[日.]?$/.exec(text))) return dayOf(m[1], m[2], m[3]);
  if ((m = /^(\d{4})(\d\d)(\d\d)$/.exec(text))) return dayOf(m[1], m[2], m[3]);
  if ((m = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(?:de )?(\p{L}+)[-/., ]*(?:de )?(\d{4}|\d\d)$/u.exec(text))) {
    return dayOf(m[3], monthNamed(m[2]), m[1]);
  }
  if ((m = /^(\p{L}+)[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/u.exec(text))) {
    return dayOf(m[3], monthNamed(m[1]), m[2]);
  }
  if ((m = /^(\p{L}+)[-/.,' ]*(\d{4}|\d\d)$/u.exec(text))) return dayOf(m[2], monthNamed(m[1]), 1);
  if ((m = /^(\d{4})[-/ ](\p{L}+)(?:[-/ ](\d\d?))?$/u.exec(text)))
    return dayOf(m[1], monthNamed(m[2]), m[3] ?? 1);
  if ((m = /^(\d{5})(?:[.,]\d+)?$/.exec(text))) {
    const serial = Number(m[1]);
    return serial >= SERIALS.min && serial <= SERIALS.max ? serial - SERIAL_OF_1970 : NaN;
  }
  return undefined;
}

/** A time of day is dropped: a sale counts on the date that is written. */
export function parseDate(written: string): WrittenDate | undefined {
  if (written.length > 60) return undefined;
  const text = halfWidth(written).toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '').replace(TIME, '');
  const day = unambiguousDay(text);
  if (day !== undefined) return Number.isNaN(day) ? undefined : { dmy: day, mdy: day, ymd: day };
  const [, first, mark, second, third] = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text) ?? [];
  if (!first) return undefined;
  const date = {
    dmy: dayOf(third, second, first),
    // Nobody who puts the month first writes points.
    mdy: mark === '.' ? NaN : dayOf(third, first, second),
    ymd: third.length === 2 && mark !== '.' ? dayOf(first, second, third) : NaN,
  };
  return DATE_ORDERS.every((order) => Number.isNaN(date[order])) ? undefined : date;
}
