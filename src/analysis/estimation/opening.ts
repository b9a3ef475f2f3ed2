/** A store that opened late or has closed had no demand to lose, so its empty periods must not dilute its mean. */
import { listCodes } from '../../scenario/messages/wording.js';
import type { Calendar } from './calendar.js';
import { isoDate } from './days.js';
import type { Span } from './grids.js';
import type { GapRule, Sale } from './types.js';

/** A run of periods without sales: the position of the first, and of the one after the last. */
export type Break = [from: number, to: number];

/** Shorter breaks are holidays. */
const SHORTEST_DAYS = 14;
const FEWEST_OPEN = 3;
const CHANCE = 0.001;
/** Nobody who sells this much in every period sells nothing by chance. */
const STEADY_SALES = 20;

export class Opening {
  /** Whether anyone sold anything in each period. Where nobody did, a store's silence says nothing of that store. */
  private readonly isTrading: boolean[];
  /** The breaks at the start and the end of each store's sales of all products. */
  private readonly closures = new Map<string, Break[]>();
  private readonly spans: Span[];

  constructor(
    sales: readonly Sale[],
    retailers: Set<string>,
    { spans, positions }: Calendar,
    private readonly gaps: GapRule | undefined,
  ) {
    this.spans = spans;
    const stores = new Map([...retailers].map((retailer) => [retailer, new Float64Array(spans.length)]));
    const sold = spans.map(() => false);
    for (const { retailer, day, quantity } of sales) {
      const position = positions.get(day);
      if (position === undefined || quantity <= 0) continue;
      sold[position] = true;
      const series = stores.get(retailer);
      if (series) series[position] += quantity;
    }
    // Silence at both ends is a season. At one, it is the time before the launch, or months that are yet to come.
    const [first, last] = [sold.indexOf(true), sold.lastIndexOf(true)];
    const isSeason = first > 0 && last < spans.length - 1;
    this.isTrading = sold.map((isSold, at) => isSold || (!isSeason && (at < first || at > last)));
    for (const [retailer, series] of stores) {
      this.closures.set(
        retailer,
        this.breaksIn(series).filter(([from, to]) => from === 0 || to === spans.length),
      );
    }
  }

  /** Marks the periods that count for one product at a store, and tells whether a doubtful break is among them. */
  periodsOf(retailer: string, series: Float64Array): { counts: Uint8Array; hasBreak: boolean } {
    const counts = new Uint8Array(series.length).fill(1);
    if (this.gaps === 'zero') return { counts, hasBreak: false };
    const own = this.breaksIn(series);
    for (const [from, to] of [...this.closures.get(retailer)!, ...(this.gaps === 'skip' ? own : [])])
      counts.fill(0, from, to);
    const isLong = ([from, to]: Break): boolean =>
      counts.subarray(from, to).reduce((sum, flag) => sum + flag, 0) > 1;
    return { counts, hasBreak: own.some(isLong) };
  }

  warnings(): string[] {
    const found = (test: (each: Break) => boolean): [string, Break][] =>
      [...this.closures].flatMap(([retailer, breaks]) =>
        breaks.filter(test).map((each): [string, Break] => [retailer, each]),
      );
    const describe = (list: [string, Break][], what: string, end: 0 | 1, rest: string): string[] => {
      if (list.length === 0 || this.gaps === 'zero') return [];
      const dates = new Set(list.map(([, ends]) => isoDate(this.spans[ends[end]].start)));
      const when = dates.size === 1 ? ` (${[...dates][0]})` : '';
      const advice = 'Set the option "gaps" to zero to count the other periods as no sales.';
      return [`${listCodes(list.map(([retailer]) => retailer))} ${what}${when}. ${rest} ${advice}`];
    };
    return [
      ...describe(
        found(([from]) => from === 0),
        'opened late',
        1,
        'The estimate is from the time since.',
      ),
      ...describe(
        found(([from]) => from > 0),
        'closed or stopped selling',
        0,
        'The estimate is from the time before, so remove a store that is closed for good.',
      ),
    ];
  }

  /** The runs without sales that are too long for chance, given how often the series is 0 otherwise. */
  private breaksIn(series: Float64Array): Break[] {
    const { spans, isTrading } = this;
    const runs: Break[] = [];
    const sales: number[] = [];
    series.forEach((total, at) => {
      if (total > 0) sales.push(total);
      else if (runs.at(-1)?.[1] === at) runs[runs.length - 1][1]++;
      else runs.push([at, at + 1]);
    });
    if (sales.length < FEWEST_OPEN) return [];
    const silences = runs.map(([from, to]) => spans.slice(from, to).filter((_, at) => isTrading[from + at]));
    const isInner = ([from, to]: Break): boolean => from > 0 && to < series.length;
    const inner = runs.reduce((sum, run, at) => sum + (isInner(run) ? silences[at].length : 0), 0);
    const isBusy = sales.slice(1, -1).every((total) => total >= STEADY_SALES);
    return runs.filter((run, at) => {
      const { length } = silences[at];
      const days = silences[at].reduce((sum, span) => sum + span.days, 0);
      const others = inner - (isInner(run) ? length : 0);
      const idle = (others + 0.5) / (others + sales.length + 1);
      const isLong = days >= SHORTEST_DAYS || (length >= 4 && 4 * length >= spans.length);
      return isLong && ((isBusy && others === 0) || idle ** length < CHANCE);
    });
  }
}
