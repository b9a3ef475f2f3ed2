/** Ways to cut time into numbered periods. */
import { firstDayOf, monthOf } from './days.js';
import type { CalendarHints, Period } from './types.js';

export interface Span {
  start: number;
  days: number;
}

export interface Grid {
  numberOf(day: number): number;
  spanOf(number: number): Span;
}

export const DAYS_IN = { day: 1, week: 7, 'four-weeks': 28 };
/** The weeks in the three periods of a fiscal quarter. */
const QUARTERS = [
  [4, 4, 5],
  [4, 5, 4],
  [5, 4, 4],
];

const FAR_BETTER = 3;

export function stepsBetween(values: number[]): number[] {
  return values.slice(1).map((value, at) => value - values[at]);
}

export function lowerMedian(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)];
}

/** `slack` is how many days early a date may be, as before a holiday. */
export function regularGrid(period: Period, first: number, slack: number): Grid {
  if (period === 'month') {
    return {
      numberOf: monthOf,
      spanOf: (month) => ({ start: firstDayOf(month), days: firstDayOf(month + 1) - firstDayOf(month) }),
    };
  }
  const days = DAYS_IN[period];
  const early = period === 'day' ? 0 : slack;
  return {
    numberOf: (day) => Math.floor((day - first + early) / days),
    spanOf: (number) => ({ start: first + days * number, days }),
  };
}

/** How much the sales of a day differ from each period to the next, with periods of these lengths. */
function roughness(totals: number[], lengths: number[]): number {
  const rates = totals.map((total, at) => total / lengths[at]);
  return stepsBetween(rates).reduce((sum, step) => sum + step ** 2, 0);
}

/** Whether the dates are those of a fiscal calendar, whose periods are four or five whole weeks. */
export function areFiscal(dates: number[]): boolean {
  const steps = stepsBetween(dates);
  return (
    dates.length > 2 &&
    steps.every((step) => step % 7 === 0 && step >= 28) &&
    lowerMedian(steps) <= 35 &&
    steps.some((step) => step % 28 !== 0)
  );
}

function daysInMonths(dates: number[]): number[] {
  return dates.map(monthOf).map((month) => firstDayOf(month + 1) - firstDayOf(month));
}

/**
 * Each date starts its period or ends it. Unless the header says which, the sales do.
 * Undefined where they fit calendar months far better, as those dated on each month's last Friday do.
 */
export function fiscalGrid(
  dates: number[],
  totals: number[],
  dated: CalendarHints['dated'],
): Grid | undefined {
  const steps = stepsBetween(dates).map((step) => (step <= 42 ? step : NaN));
  const filled = (lengths: number[]): number[] =>
    lengths.map(
      (days, at) =>
        days || lowerMedian(lengths.filter((other, each) => other && (each - at) % 3 === 0)) || 28,
    );
  const [asStarts, asEnds] = [filled([...steps, NaN]), filled([NaN, ...steps])];
  const areEnds = dated ? dated === 'end' : roughness(totals, asEnds) < roughness(totals, asStarts);
  const lengths = areEnds ? asEnds : asStarts;
  const areMonths = stepsBetween(dates.map(monthOf)).every((step) => step === 1);
  if (areMonths && FAR_BETTER * roughness(totals, daysInMonths(dates)) < roughness(totals, lengths))
    return undefined;
  const spanOf = (at: number): Span => ({
    start: dates[at] - (areEnds ? lengths[at] - 1 : 0),
    days: lengths[at],
  });
  return { numberOf: (day) => dates.indexOf(day), spanOf };
}

/** The weeks in each month of a quarter, where the sales fit those far better than the months' own days. */
export function fiscalPattern(dates: number[], totals: number[]): number[] | undefined {
  const months = dates.map(monthOf);
  const asMonths = roughness(totals, daysInMonths(dates));
  const fits = (weeks: number[]): boolean =>
    FAR_BETTER *
      roughness(
        totals,
        months.map((month) => 7 * weeks[month % 3]),
      ) <
    asMonths;
  return dates.length >= 6 ? QUARTERS.find(fits) : undefined;
}

export function patternGrid(weeks: number[]): Grid {
  return { numberOf: monthOf, spanOf: (month) => ({ start: firstDayOf(month), days: 7 * weeks[month % 3] }) };
}
