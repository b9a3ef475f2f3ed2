/** 01/02/2024 is one day or another, so the order of day and month is decided for all of a sheet's dates at once. */
import { firstDayOf, isoDate, monthOf } from '../../analysis/estimation/days.js';
import { quote } from '../../scenario/messages/problems.js';
import type { WrittenDate } from '../cells/dates.js';
import { DATE_ORDERS, type DateOrder } from '../options.js';
import type { Location, Report } from '../report.js';

/** `dates` are distinct. `areMonths` is what their header says. */
export function orderOf(
  dates: { text: string; date: WrittenDate; at: Location }[],
  areMonths: boolean,
  stated: DateOrder | undefined,
  report: Report,
): DateOrder {
  const orders = stated ? [stated] : likeliestOrders(dates.map(({ date }) => date));
  // Were they days, more than 12 firsts of months would be the start of January in several years.
  const isMonthly = (each: DateOrder): boolean =>
    (areMonths || dates.length > 12) &&
    dates.every(({ date }) => date[each] === firstDayOf(monthOf(date[each])));
  const monthly = orders.find(isMonthly);
  const order = monthly ?? orders[0];
  for (const other of orders.filter((each) => each !== order)) {
    const found = dates.find(({ date }) => Math.abs(date[order] - date[other]) > 0);
    if (!found) continue;
    const { text, date, at } = found;
    const doubt = `${quote(text)} could mean ${isoDate(date[order])} or ${isoDate(date[other])}`;
    const advice = `Say which with the option "dateOrder" (--date-order): ${order} or ${other}.`;
    if (monthly) report.warn(at, `${doubt}, and was read as the first of a month. ${advice}`);
    else report.fail(at, `${doubt}: the order is ambiguous. ${advice}`);
    break;
  }
  return order;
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
