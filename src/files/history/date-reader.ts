/** 01/02/2024 is one day or another, so the order of day and month is decided for all of a sheet's dates at once. */
import { firstDayOf, isoDate, monthOf } from '../../analysis/estimation/days.js';
import { quote } from '../../scenario/problems.js';
import { parseDate, type WrittenDate } from '../cells/dates.js';
import { textOf } from '../cells/text.js';
import { DATE_ORDERS, type DateOrder } from '../options.js';
import type { Report } from '../report.js';
import type { Cell } from '../sheet.js';
import type { WrittenDates } from './written-dates.js';

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

export function isDate(cell: Cell): boolean {
  return parseDate(textOf(cell)) !== undefined;
}

/** The day of each date, or NaN where a problem has been reported. */
export function readDates(
  { texts, unit, locate }: WrittenDates,
  stated: DateOrder | undefined,
  report: Report,
): number[] {
  const parsed = new Map([...new Set(texts)].map((text) => [text, parseDate(text)]));
  const dates = [...parsed.values()].filter((date) => date !== undefined);
  const orders = stated ? [stated] : likeliestOrders(dates);
  // Were they days, more than 12 firsts of months would be the start of January in several years.
  const isMonthly = (each: DateOrder): boolean =>
    (unit === 'month' || dates.length > 12) &&
    dates.every((date) => date[each] === firstDayOf(monthOf(date[each])));
  const monthly = orders.find(isMonthly);
  const order = monthly ?? orders[0];
  for (const other of orders.filter((each) => each !== order)) {
    const position = texts.findIndex(
      (text) => Math.abs((parsed.get(text)?.[order] ?? 0) - (parsed.get(text)?.[other] ?? 0)) > 0,
    );
    if (position < 0) continue;
    const date = parsed.get(texts[position])!;
    const doubt = `${quote(texts[position])} could mean ${isoDate(date[order])} or ${isoDate(date[other])}`;
    const advice = `Say which with the option "dateOrder" (--date-order): ${order} or ${other}.`;
    if (monthly) report.warn(locate(position), `${doubt}, and was read as the first of a month. ${advice}`);
    else report.fail(locate(position), `${doubt}: the order is ambiguous. ${advice}`);
    break;
  }
  return texts.map((text, position) => {
    const day = parsed.get(text)?.[order];
    if (text === '') report.fail(locate(position), 'The date is missing.');
    else if (day === undefined)
      report.fail(locate(position), `${quote(text)} is not a date. Write it as 2024-01-31.`);
    else if (Number.isNaN(day))
      report.fail(locate(position), `${quote(text)} is not a date with the ${ORDER_NAMES[order]}.`);
    return day ?? NaN;
  });
}

/** The orders under which the most dates exist. */
function likeliestOrders(dates: WrittenDate[]): DateOrder[] {
  const daysIn = (order: DateOrder): number[] =>
    dates
      .map((date) => date[order])
      .filter((day) => !Number.isNaN(day))
      .sort((a, b) => a - b);
  const most = Math.max(...DATE_ORDERS.map((order) => daysIn(order).length));
  const orders = DATE_ORDERS.filter((order) => daysIn(order).length === most);
  // Nearly any 31/01/24 is also a date with the year first, but then a month's dates would lie decades apart.
  const spanIn = (order: DateOrder): number => (daysIn(order).at(-1) ?? 0) - (daysIn(order)[0] ?? 0);
  return orders.filter((order) => order !== 'ymd' || orders.every((other) => spanIn('ymd') <= spanIn(other)));
}
