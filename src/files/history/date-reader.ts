/** A history's dates wait until all are read, since one of them can show what the others mean. */
import { isoDate } from '../../analysis/estimation/days.js';
import type { CalendarHints, Period } from '../../analysis/estimation/types.js';
import { quote } from '../../scenario/messages/problems.js';
import { parseDate, type WrittenDate } from '../cells/dates.js';
import { endInHeader, parsePeriod, parseYear, type PeriodKind } from '../cells/periods.js';
import type { HistoryOptions } from '../options.js';
import type { Location, Report } from '../report.js';
import { statementIn } from '../units/unit.js';
import { orderOf } from './date-order.js';
import { numberingOf, type DatedPeriod } from './numbered-periods.js';

/** A date, with the parts that stand in other cells. */
export interface DateParts {
  text: string;
  year?: string;
  /** Where the text is the day of the month. */
  month?: string;
  /** How many years after the given one it lies, as January does in a row that starts with July. */
  yearsOn?: number;
  at: Location;
}

/** What stands around one sheet's dates. */
export interface DateContext {
  header: string;
  kind?: PeriodKind;
  /** Titles and other headers. */
  captions: string[];
}

type Entry = DateParts & { id: number };

export interface SettledDates {
  /** By the number that `add` gave. NaN where a problem has been reported. */
  days: number[];
  hints: CalendarHints;
  newYears: number[];
  /** Where a period without any year was put in an arbitrary one. */
  yearless?: Location;
}

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
const PERIOD_NAMES = { day: 'days', week: 'weeks', month: 'months', 'four-weeks': 'periods of four weeks' };
/** It has 365 days, and starts on a Monday. */
const ANY_YEAR = 2001;

export class DateReader {
  private readonly sheets: { context: DateContext; entries: Entry[] }[] = [];
  private readonly ends = new Map<number, number>();
  private count = 0;

  constructor(
    private readonly options: HistoryOptions,
    private readonly report: Report,
  ) {}

  /** Gives a function that takes each distinct date of one sheet, and numbers it. */
  sheet(context: DateContext): (parts: DateParts) => number {
    const entries: Entry[] = [];
    this.sheets.push({ context, entries });
    return (parts) => {
      entries.push({ ...parts, id: this.count });
      return this.count++;
    };
  }

  /** Takes note of a period's first and last day, by their numbers. */
  join(start: number, end: number): void {
    this.ends.set(start, (this.ends.get(start) ?? end) === end ? end : NaN);
  }

  settle(): SettledDates {
    const { report } = this;
    const days = new Array<number>(this.count).fill(NaN);
    const numbered: (Entry & { period: DatedPeriod })[] = [];
    let yearless: Location | undefined;
    for (const { context, entries } of this.sheets) {
      const titled = yearIn(context.captions);
      const dates: (Entry & { date: WrittenDate })[] = [];
      for (const entry of entries) {
        const { text, at, month, yearsOn = 0 } = entry;
        const year = entry.year === undefined ? titled : parseYear(entry.year);
        const period =
          month === undefined
            ? parsePeriod(context.kind === 'week' && /^\d{4}$/.test(text) ? `20${text}` : text)
            : undefined;
        const date = period ? undefined : parseDate(month === undefined ? text : joinDate(year, month, text));
        if (text === '') report.fail(at, 'The date is missing.');
        else if (date) dates.push({ ...entry, date });
        else if (!period)
          report.fail(
            at,
            `${quote(month ? `${month} ${text}` : text)} is not a date. Write it as 2024-01-31.`,
          );
        else if (
          (period.year ?? year) === undefined &&
          (entry.year !== undefined || !(period.kind ?? context.kind))
        ) {
          report.fail(at, `${quote(text)} is not a date, and has no year. Write it as 2024-01-31.`);
        } else {
          if ((period.year ?? year) === undefined) yearless ??= at;
          const full = {
            year: period.year ?? (year ?? ANY_YEAR) + yearsOn,
            kind: period.kind ?? context.kind,
          };
          numbered.push({ ...entry, period: { ...period, ...full } });
        }
      }
      const order = orderOf(dates, context.kind === 'month', this.options.dateOrder, report);
      for (const { id, text, date, at } of dates) {
        days[id] = date[order];
        if (Number.isNaN(days[id]))
          report.fail(at, `${quote(text)} is not a date with the ${ORDER_NAMES[order]}.`);
      }
    }

    const numbering = numberingOf(
      numbered.map(({ period }) => period),
      this.options.period ?? this.titledPeriod(),
    );
    for (const { id, text, period, at } of numbered) {
      days[id] = numbering.dayOf(period);
      if (Number.isNaN(days[id])) report.fail(at, `${quote(text)} is not a date. Write it as 2024-01-31.`);
    }
    const { taken, otherwise, newYears } = numbering;
    if (otherwise) {
      const [first, last] = [numbered[0], numbered[numbered.length - 1]];
      const doubt = `${quote(first.text)} to ${quote(last.text)} were read as ${PERIOD_NAMES[taken]}, but could be ${PERIOD_NAMES[otherwise]}`;
      report.warn(first.at, `${doubt}. Say which with the option "period": ${taken} or ${otherwise}.`);
    }
    const isFiscal = taken === 'month' && numbered.some(({ period }) => period.kind === 'fiscal');
    return {
      days,
      newYears,
      yearless,
      hints: {
        isFiscal,
        dated: endInHeader(this.sheets[0]?.context.header ?? ''),
        lengths: this.lengthsOf(days),
      },
    };
  }

  private lengthsOf(days: number[]): Map<number, number> {
    const starts = new Set([...this.ends.keys()].map((start) => days[start]));
    // Some files give the next period's first day as the end.
    const lastDay = [...this.ends].some(([start, end]) => days[end] > days[start] && starts.has(days[end]))
      ? 0
      : 1;
    return new Map([...this.ends].map(([start, end]) => [days[start], days[end] - days[start] + lastDay]));
  }

  private titledPeriod(): Period | undefined {
    const names = this.sheets.flatMap(({ context }) =>
      context.captions.map((text) => statementIn(text.replace(/\bby /i, 'per ')).unit.per?.name),
    );
    const stated = (['week', 'month'] as const).filter((period) => names.includes(period));
    return stated.length === 1 ? stated[0] : undefined;
  }
}

/** The year of the nearest caption that names just one. */
function yearIn(captions: string[]): number | undefined {
  const years = captions.map((text) => new Set(text.match(/(?<![\d./-])(19|20)\d\d(?![\d./-]\d|\d)/g)));
  const [year] = years.find(({ size }) => size === 1) ?? [];
  return year ? Number(year) : undefined;
}

function joinDate(year: number | undefined, month: string, day: string): string {
  const period = parsePeriod(month);
  const first = parseDate(month)?.dmy;
  if (!period && first) return isoDate(first).slice(0, 8) + day;
  return `${period?.year ?? year}-${period?.number}-${day}`;
}
