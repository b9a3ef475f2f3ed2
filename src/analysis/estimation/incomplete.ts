/** A history is often exported in the middle of a period, or starts in the middle of one. */
import { isoDate } from './days.js';
import { lowerMedian, stepsBetween, type Span } from './grids.js';
import type { Sale } from './types.js';

/** A step of at most this share of the usual one is short: 6 days of a week are, and February is not. */
const SHORT = 0.87;
/** An end that sells less than this share of every other period is doubtful. */
const LOW = 0.75;
const FEWEST_DAYS = 15;
const FEWEST_PERIODS = 4;

export function totalsByDate(sales: readonly Sale[]): Map<number, number> {
  const totals = new Map<number, { sum: number }>();
  for (const { day, quantity } of sales)
    (totals.get(day) ?? totals.set(day, { sum: 0 }).get(day)!).sum += quantity;
  return new Map([...totals].sort(([a], [b]) => a - b).map(([day, { sum }]) => [day, sum]));
}

/** Leaves out a date at either end that is too close to its neighbour, and has that much less in sales. */
export function wholeDates(totals: Map<number, number>, warn: (message: string) => void): number[] {
  const dates = [...totals.keys()];
  const steps = stepsBetween(dates);
  const usual = -lowerMedian(steps.map((step) => -step));
  if (dates.length < 3 || usual < 7 || usual > 35 || steps.slice(1, -1).some((step) => step <= SHORT * usual))
    return dates;
  const usualTotal = lowerMedian([...totals.values()]);
  return dates.filter((day, at) => {
    const step = at === 0 ? steps[0] : at === steps.length ? steps[at - 1] : usual;
    const isPart = step <= SHORT * usual && totals.get(day)! < ((1 + step / usual) / 2) * usualTotal;
    if (isPart) warn(`Left out the incomplete period dated ${isoDate(day)}, which has only ${step} days.`);
    return !isPart;
  });
}

/** `totals` has the sales of each span. */
export function doubtfulEnds(spans: Span[], totals: number[], dates: number[]): string[] {
  if (spans.length < (spans[0].days === 1 ? FEWEST_DAYS : FEWEST_PERIODS)) return [];
  const rates = spans.map(({ days }, at) => totals[at] / days);
  const others = rates.slice(1, -1).filter((rate) => rate > 0);
  const least = others.reduce((a, b) => Math.min(a, b), Infinity);
  // Where sales swing widely, a low end says nothing.
  if (!(least >= 0.5 * lowerMedian(others))) return [];
  return [
    {
      end: 'first',
      rate: rates[0],
      next: rates[1],
      option: 'since',
      date: dates.find((day) => day > dates[0] + (spans[0].days - 1) / 2),
    },
    {
      end: 'last',
      rate: rates[rates.length - 1],
      next: rates[rates.length - 2],
      option: 'until',
      date: dates.findLast((day) => day < dates[dates.length - 1] - (spans[0].days - 1) / 2),
    },
  ].flatMap(({ end, rate, next, option, date }) => {
    // Two empty periods are a closure, and are left out as one.
    if (!(rate < LOW * least) || (rate === 0 && next === 0) || date === undefined) return [];
    const share = `${Math.round((100 * rate) / lowerMedian(others))}%`;
    return `The ${end} period has only ${share} of the usual sales, and may be incomplete. To leave it out, set the option "${option}" to ${isoDate(date)}.`;
  });
}
