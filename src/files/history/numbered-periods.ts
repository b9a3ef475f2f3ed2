/** Gives numbered periods their dates. Whether 202605 is a week or a month is decided for the whole history at once. */
import { firstDayOf } from '../../analysis/estimation/days.js';
import type { Period } from '../../analysis/estimation/types.js';
import { mondayOfFirstWeek } from '../cells/dates.js';
import type { NumberedPeriod, PeriodKind } from '../cells/periods.js';

export type DatedPeriod = NumberedPeriod & { year: number };

export interface Numbering {
  /** NaN where the year has no such period. */
  dayOf(period: DatedPeriod): number;
  /** What periods were taken for that do not say. */
  taken: Period;
  /** What else they could be. */
  otherwise?: Period;
  /** The first week of each year that follows a week 53, or is numbered 0. It may be half of one week. */
  newYears: number[];
}

const MOST = { month: 12, 'four-weeks': 13, week: 53, day: 0 };

function highestByYear(periods: DatedPeriod[]): Map<number, number> {
  const highest = new Map<number, number>();
  for (const { year, number } of periods) highest.set(year, Math.max(number, highest.get(year) ?? 0));
  return highest;
}

/** `suggested` is what the user or the sheet's titles say that a row covers. */
function lengthOf(
  unnamed: DatedPeriod[],
  suggested: Period | undefined,
): Pick<Numbering, 'taken' | 'otherwise'> {
  const highest = highestByYear(unnamed);
  const top = Math.max(0, ...highest.values());
  const yearEnd = Math.max(0, ...[...highest].map(([year, number]) => (highest.has(year + 1) ? number : 0)));
  const isFiscal = unnamed.some(({ kind }) => kind === 'fiscal');
  if (yearEnd === 12 && suggested !== 'four-weeks') return { taken: 'month' };
  if (suggested && suggested !== 'day' && top <= MOST[suggested]) return { taken: suggested };
  if (yearEnd === 13 || (isFiscal && top === 13)) return { taken: 'four-weeks' };
  if (isFiscal) return { taken: 'month', otherwise: 'four-weeks' };
  if (top > 12) return { taken: 'week', otherwise: top === 13 ? 'four-weeks' : undefined };
  return { taken: 'month', otherwise: unnamed.some(({ isBare }) => isBare) ? 'week' : undefined };
}

export function numberingOf(periods: DatedPeriod[], suggested: Period | undefined): Numbering {
  const isNamed = (kind: PeriodKind | undefined): kind is 'week' | 'month' =>
    kind === 'week' || kind === 'month';
  const length = lengthOf(
    periods.filter(({ kind }) => !isNamed(kind)),
    suggested,
  );
  const periodOf = ({ kind }: DatedPeriod): Period => (isNamed(kind) ? kind : length.taken);

  // Weeks follow ISO 8601, but where a year has a week that ISO's lacks, the later ones move back.
  const weeks = periods.filter((period) => periodOf(period) === 'week' && period.number <= MOST.week);
  const highest = highestByYear(weeks);
  const starts = new Map<number, number>();
  const newYears: number[] = [];
  for (const year of [...highest.keys()].sort((a, b) => a - b)) {
    const hasZero = weeks.some((week) => week.year === year && week.number === 0);
    const afterLast = (starts.get(year - 1) ?? -Infinity) + 7 * (highest.get(year - 1) ?? 0);
    starts.set(year, Math.max(mondayOfFirstWeek(year), afterLast + (hasZero ? 7 : 0)));
    if (highest.get(year - 1) === 53 || (hasZero && highest.has(year - 1))) newYears.push(afterLast);
  }
  const firstYear = Math.min(...highestByYear(periods).keys());
  return {
    ...length,
    newYears,
    dayOf(period) {
      const { year, number } = period;
      const kind = periodOf(period);
      if (number > MOST[kind] || (number === 0 && kind !== 'week')) return NaN;
      if (kind === 'week') return starts.get(year)! + 7 * (number - 1);
      if (kind === 'month') return firstDayOf(12 * year + number - 1);
      return mondayOfFirstWeek(firstYear) + 28 * (13 * (year - firstYear) + number - 1);
    },
  };
}
