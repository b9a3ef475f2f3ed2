/** Cuts a history's dates into periods, and decides what the periods without a record mean. */
import { InputError, invalid } from '../../scenario/problems.js';
import { countOf } from '../../scenario/wording.js';
import { firstDayOf, isoDate, monthOf } from './days.js';
import { PERIODS, type EstimateOptions, type Period } from './types.js';

export interface Span {
  start: number;
  days: number;
}

export interface Calendar {
  period: Period;
  spans: Span[];
  /** Each date's place in `spans`. A date of a period that is left out has none. */
  positions: Map<number, number>;
}

/** Shops close for a weekend or a holiday. A whole week without a record is more likely a hole in the data. */
const LONGEST_CLOSURE_DAYS = 6;

function stepsBetween(values: number[]): number[] {
  return values.slice(1).map((value, at) => value - values[at]);
}

function lowerMedian(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) / 2)];
}

/** The dates are sorted and distinct. */
function periodOf(dates: number[]): Period | undefined {
  const steps = stepsBetween(dates);
  const usual = lowerMedian(steps);
  const monthSteps = stepsBetween(dates.map(monthOf));
  if (usual >= 28 && !monthSteps.includes(0) && lowerMedian(monthSteps) === 1) return 'month';
  if (usual === 7 && steps.every((step) => step >= 4)) return 'week';
  return usual <= 4 ? 'day' : undefined;
}

function refuse(field: string, message: string): never {
  throw new InputError([invalid(field ? [field] : [], message)]);
}

export function calendarOf(
  dates: number[],
  options: EstimateOptions,
  warn: (message: string) => void,
): Calendar {
  if (dates.length < 2) refuse('', `A history needs at least 2 dates, and this one has ${dates.length}.`);
  const found = periodOf(dates);
  const period = options.period ?? found;
  if (!period) {
    const usual = lowerMedian(stepsBetween(dates));
    refuse(
      '',
      `The dates are typically ${usual} days apart, which is not daily, weekly or monthly. Say what a row covers with the option "period": ${PERIODS.join(', ')}.`,
    );
  }
  if ((found === 'week' && period === 'month') || (found === 'month' && period === 'week')) {
    refuse('period', `The dates are a ${found} apart, and cannot be regrouped by ${period}.`);
  }
  const [first, last] = [dates[0], dates[dates.length - 1]];
  const regroupsDays = found === 'day' && period !== 'day';
  // A holiday can move a weekly date by a few days.
  const slack = regroupsDays ? 0 : 3;
  const numberOf = {
    day: (day: number) => day,
    week: (day: number) => Math.floor((day - first + slack) / 7),
    month: monthOf,
  }[period];
  const startOf = { day: (day: number) => day, week: (week: number) => first + 7 * week, month: firstDayOf }[
    period
  ];
  const spanOf = (number: number): Span => ({
    start: startOf(number),
    days: startOf(number + 1) - startOf(number),
  });

  const recorded = [...new Set(dates.map(numberOf))];
  const kept: number[] = [];
  const gaps = { zero: [] as number[], skip: [] as number[] };
  recorded.forEach((number, at) => {
    const { start, days } = spanOf(number);
    if (regroupsDays && (start < first || start + days - 1 > last))
      warn(`Left out the incomplete ${period} from ${isoDate(start)}.`);
    else kept.push(number);
    const next = recorded[at + 1] ?? number + 1;
    const rule =
      options.gaps ?? (startOf(next) - startOf(number + 1) <= LONGEST_CLOSURE_DAYS ? 'zero' : 'skip');
    for (let missing = number + 1; missing < next; missing++) {
      gaps[rule].push(missing);
      if (rule === 'zero') kept.push(missing);
    }
  });
  for (const [rule, meaning, other] of [
    ['zero', 'Counted as no sales', 'skip'],
    ['skip', 'Left out as missing', 'zero'],
  ] as const) {
    if (gaps[rule].length === 0) continue;
    const which = `${countOf(gaps[rule].length, period)} without any record, the first on ${isoDate(startOf(gaps[rule][0]))}`;
    warn(`${meaning}: ${which}. Set the option "gaps" to ${other} if that is wrong.`);
  }
  if (kept.length < 2)
    refuse('', `A history needs at least 2 whole ${period}s, and this one has ${kept.length}.`);

  const places = new Map(kept.map((number, position) => [number, position]));
  const placed = dates.filter((day) => places.has(numberOf(day)));
  return {
    period,
    spans: kept.map(spanOf),
    positions: new Map(placed.map((day) => [day, places.get(numberOf(day))!])),
  };
}
