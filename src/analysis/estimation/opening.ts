/** A store that opened late or has closed had no demand to lose, so its empty periods must not dilute its mean. */
import { listCodes } from '../../scenario/messages/wording.js';
import type { Calendar } from './calendar.js';
import { isoDate } from './days.js';
import type { Span } from './grids.js';
import type { EstimateOptions, Sale } from './types.js';

/** The positions of the first period that counts, and of the one after the last. */
export type Window = [from: number, to: number];

/** Shorter breaks are holidays. */
const SHORTEST_DAYS = 14;
const FEWEST_OPEN = 3;
const CHANCE = 0.001;
/** Nobody who sells this much in every period sells nothing by chance. */
const STEADY_SALES = 20;

/**
 * The periods from a series' first sale to its last, where the silence around them is too long for chance.
 * `isTrading` marks the periods in which anyone sold anything.
 */
export function windowOf(series: Float64Array, spans: Span[], isTrading: boolean[]): Window {
  const [from, to] = [series.findIndex((total) => total > 0), series.findLastIndex((total) => total > 0) + 1];
  const whole: Window = [0, series.length];
  if (from < 0 || (from === 0 && to === series.length)) return whole;
  const open = [...series.subarray(from, to)].filter((_, at) => isTrading[from + at]);
  if (open.length < FEWEST_OPEN) return whole;
  const idle = (open.filter((total) => total <= 0).length + 0.5) / (open.length + 1);
  const isSteady = open.slice(1, -1).every((total) => total >= STEADY_SALES);
  const isShut = (start: number, end: number): boolean => {
    const silent = spans.slice(start, end).filter((_, at) => isTrading[start + at]);
    const days = silent.reduce((sum, span) => sum + span.days, 0);
    const isLong = days >= SHORTEST_DAYS || (silent.length >= 4 && 4 * silent.length >= spans.length);
    return isLong && (isSteady || idle ** silent.length < CHANCE);
  };
  return [isShut(0, from) ? from : 0, isShut(to, series.length) ? to : series.length];
}

/** A store is open while it sells any product. */
export function openingOf(
  sales: readonly Sale[],
  retailers: Set<string>,
  { spans, positions }: Calendar,
  { gaps }: EstimateOptions,
  warnings: string[],
): { windows: Map<string, Window>; isTrading: boolean[] } {
  const stores = new Map([...retailers].map((retailer) => [retailer, new Float64Array(spans.length)]));
  const isTrading = spans.map(() => false);
  for (const { retailer, day, quantity } of sales) {
    const position = positions.get(day);
    if (position === undefined || quantity <= 0) continue;
    isTrading[position] = true;
    const series = stores.get(retailer);
    if (series) series[position] += quantity;
  }
  const windows = new Map(
    [...stores].map(([retailer, series]): [string, Window] => [
      retailer,
      gaps === 'zero' ? [0, spans.length] : windowOf(series, spans, isTrading),
    ]),
  );
  const late = [...windows].filter(([, [from]]) => from > 0);
  const closed = [...windows].filter(([, [, to]]) => to < spans.length);
  const codes = (list: typeof late): string => listCodes(list.map(([retailer]) => retailer));
  const advice = 'Set the option "gaps" to zero to count the other periods as no sales.';
  if (late.length > 0) {
    const when = late.length === 1 ? `, with the first sales on ${isoDate(spans[late[0][1][0]].start)}` : '';
    warnings.push(`${codes(late)} opened late${when}. The estimate is from the time since. ${advice}`);
  }
  if (closed.length > 0) {
    const when = closed.length === 1 ? `, with no sales from ${isoDate(spans[closed[0][1][1]].start)}` : '';
    warnings.push(
      `${codes(closed)} closed or stopped selling${when}. The estimate is from the time before, so remove a store that is closed for good. ${advice}`,
    );
  }
  return { windows, isTrading };
}
