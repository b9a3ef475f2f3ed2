/** What only the figures of a whole history show. */
import { isoDate } from '../../analysis/estimation/days.js';
import { totalsByDate } from '../../analysis/estimation/incomplete.js';
import type { Sale } from '../../analysis/estimation/types.js';
import { lowerMedian } from '../../analysis/estimation/grids.js';
import type { Location, Report } from '../report.js';

const FEWEST_ISSUES = 3;
/** Returns are at most this share of sales. More are receipts of goods. */
const MOST_RETURNS = 0.25;

/** A stock ledger posts each sale as a negative issue. */
export function turnIssuesIntoSales(sales: Sale[], report: Report): void {
  const [negative, positive] = [
    { count: 0, sum: 0 },
    { count: 0, sum: 0 },
  ];
  for (const { quantity } of sales) {
    if (quantity === 0) continue;
    const side = quantity < 0 ? negative : positive;
    side.count++;
    side.sum += Math.abs(quantity);
  }
  if (negative.count <= positive.count || (positive.count > 0 && negative.count < FEWEST_ISSUES)) return;
  if (positive.sum > MOST_RETURNS * negative.sum) {
    const doubt =
      'Most quantities are negative, as goods issues are, but the positive ones are too large to be returns';
    if (positive.sum < 2 * negative.sum)
      report.fail({}, `${doubt}. Remove the receipts, and leave the sales.`);
    return;
  }
  for (const sale of sales) sale.quantity = -sale.quantity || 0;
  const which = positive.count === 0 ? 'All quantities are negative' : 'Nearly all quantities are negative';
  report.warn({}, `${which}, as goods issues are, so their signs were reversed.`);
}

/** Some calendars cut the week of New Year in two, and give each part a number. Two such parts sell as one week does. */
export function joinSplitWeeks(sales: Sale[], newYears: number[], report: Report): void {
  for (const day of newYears.toReversed()) {
    const totals = totalsByDate(sales);
    const usual = lowerMedian([...totals.values()]);
    const parts = [day - 7, day].map((each) => totals.get(each) ?? NaN);
    if (!(parts[0] + parts[1] < 1.3 * usual)) continue;
    for (const sale of sales) if (sale.day >= day) sale.day -= 7;
    const year = isoDate(day + 14).slice(0, 4);
    report.warn(
      {},
      `The first week of ${year} and the one before it sell only as much as one week, and were read as its two parts.`,
    );
  }
}

/** Without years, two Januaries would be added up. */
export function checkYearless(sales: Sale[], at: Location, report: Report): void {
  const keys = new Set(sales.map(({ day, retailer, product }) => [day, retailer, product].join('\n')));
  if (keys.size < sales.length)
    report.fail(at, 'The periods have no year, and some are repeated. Add a column for the year.');
  else report.warn(at, 'The periods have no year, and were put in one of 365 days.');
}
