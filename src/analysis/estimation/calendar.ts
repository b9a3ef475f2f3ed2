/** Cuts a history's dates into periods, and decides what the periods without a record mean. */
import { InputError, invalid } from '../../scenario/messages/problems.js';
import { countOf } from '../../scenario/messages/wording.js';
import { firstDayOf, isoDate, monthOf } from './days.js';
import {
  areFiscal,
  DAYS_IN,
  fiscalGrid,
  fiscalPattern,
  lowerMedian,
  patternGrid,
  regularGrid,
  stepsBetween,
  type Grid,
  type Span,
} from './grids.js';
import { doubtfulEnds, wholeDates } from './incomplete.js';
import { PERIOD_NOUNS, PERIODS, type CalendarHints, type EstimateOptions, type Period } from './types.js';

export interface Calendar {
  period: Period;
  spans: Span[];
  /** Each date's place in `spans`. A date of a period that is left out has none. */
  positions: Map<number, number>;
}

/** Shops close for a weekend or a holiday. A whole week without a record is more likely a hole in the data. */
const LONGEST_CLOSURE_DAYS = 6;

/** The dates are sorted and distinct. */
function periodOf(dates: number[]): Period | undefined {
  const steps = stepsBetween(dates);
  const usual = lowerMedian(steps);
  const monthSteps = stepsBetween(dates.map(monthOf));
  if (dates.length > 2 && usual === 28 && steps.every((step) => step % 28 === 0)) return 'four-weeks';
  if (areFiscal(dates)) return 'month';
  if (usual >= 28 && !monthSteps.includes(0) && lowerMedian(monthSteps) === 1) return 'month';
  if (usual === 7 && steps.every((step) => step >= 4)) return 'week';
  return usual <= 4 ? 'day' : undefined;
}

function refuse(field: string, message: string): never {
  throw new InputError([invalid(field ? [field] : [], message)]);
}

/** `totals` has the sales of each date, in order. */
export function calendarOf(
  totals: Map<number, number>,
  options: EstimateOptions,
  hints: CalendarHints,
  warn: (message: string) => void,
): Calendar {
  const given = options.period === undefined ? givenCalendar([...totals.keys()], hints, warn) : undefined;
  if (given) return given;
  const dates = wholeDates(totals, warn);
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
  const noun = PERIOD_NOUNS[period];
  const isWhole = (each: Period | undefined): boolean => each === 'month' || each === 'four-weeks';
  if (
    (found === 'week' && period === 'month') ||
    (isWhole(found) && period === 'week') ||
    (found === 'four-weeks' && period === 'month' && stepsBetween(dates.map(monthOf)).includes(0))
  ) {
    refuse('period', `The dates are a ${PERIOD_NOUNS[found!]} apart, and cannot be regrouped by ${period}.`);
  }
  const regroups = (found === 'day' || found === 'week') && period !== 'day' && period !== found;
  const [first, last] = [dates[0], dates[dates.length - 1] + (regroups ? DAYS_IN[found] - 1 : 0)];
  const monthly = period === 'month' && found === 'month' && options.period === undefined;
  const { numberOf, spanOf } =
    (monthly &&
      fiscalMonths(
        dates,
        dates.map((day) => totals.get(day)!),
        hints,
        warn,
      )) ||
    // A holiday can move a weekly date by a few days.
    regularGrid(period, first, regroups ? 0 : 3);
  const startOf = (number: number): number => spanOf(number).start;
  if (period === 'four-weeks' && !options.period)
    warn('The periods are four weeks long, and each counts as 28 days.');

  const recorded = [...new Set(dates.map(numberOf))];
  const kept: number[] = [];
  const gaps = { zero: [] as number[], skip: [] as number[] };
  recorded.forEach((number, at) => {
    const { start, days } = spanOf(number);
    if (regroups && (start < first || start + days - 1 > last))
      warn(`Left out the incomplete ${noun} from ${isoDate(start)}.`);
    else kept.push(number);
    const next = recorded[at + 1] ?? number + 1;
    if (next === number + 1) return;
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
    const which = `${countOf(gaps[rule].length, noun)} without any record, the first on ${isoDate(startOf(gaps[rule][0]))}`;
    warn(`${meaning}: ${which}. Set the option "gaps" to ${other} if that is wrong.`);
  }
  if (kept.length < 2)
    refuse('', `A history needs at least 2 whole ${noun}s, and this one has ${kept.length}.`);

  const places = new Map(kept.map((number, position) => [number, position]));
  const placed = dates.filter((day) => places.has(numberOf(day)));
  const spans = kept.map(spanOf);
  const positions = new Map(placed.map((day) => [day, places.get(numberOf(day))!]));
  const sold = spans.map(() => 0);
  for (const [day, position] of positions) sold[position] += totals.get(day)!;
  if (!regroups) doubtfulEnds(spans, sold, placed).forEach(warn);
  return { period, spans, positions };
}

/** Where the file gives both ends of its periods, and they are not all weeks or all calendar months. */
function givenCalendar(
  dates: number[],
  { lengths }: CalendarHints,
  warn: (message: string) => void,
): Calendar | undefined {
  const spans = dates.map((start) => ({ start, days: lengths?.get(start) ?? NaN }));
  const usual = lowerMedian(spans.map(({ days }) => days));
  const areApart = spans.every(
    ({ start, days }, at) => days >= 1 && start + days <= (dates[at + 1] ?? Infinity),
  );
  if (spans.length < 2 || !areApart || usual < 7 || usual > 35) return undefined;
  const isMonth = ({ start, days }: Span): boolean =>
    start === firstDayOf(monthOf(start)) && start + days === firstDayOf(monthOf(start) + 1);
  if (spans.every(({ days }) => days === 7) || spans.every(isMonth)) return undefined;
  warn(
    'Each period counts with the days from its start to its end, since they are not all whole weeks or calendar months.',
  );
  const period = usual < 28 ? 'week' : spans.every(({ days }) => days === 28) ? 'four-weeks' : 'month';
  return { period, spans, positions: new Map(dates.map((day, at) => [day, at])) };
}

/** The grid of periods that only stand for months, if these are such. */
function fiscalMonths(
  dates: number[],
  totals: number[],
  hints: CalendarHints,
  warn: (message: string) => void,
): Grid | undefined {
  const advice = 'For calendar months, set the option "period" to month.';
  if (areFiscal(dates)) {
    const grid = fiscalGrid(dates, totals, hints.dated);
    if (grid)
      warn(`The dates are those of fiscal periods, and each counts with its own 28 or 35 days. ${advice}`);
    return grid;
  }
  const weeks = fiscalPattern(dates, totals);
  if (!weeks) return undefined;
  const pattern = `The sales fit fiscal periods of ${weeks.join('-')} weeks`;
  if (hints.isFiscal) warn(`${pattern}, and were counted so. ${advice}`);
  else
    warn(
      `${pattern}, but were counted as calendar months. If they are fiscal, give the date on which each starts.`,
    );
  return hints.isFiscal ? patternGrid(weeks) : undefined;
}
