/**
 * A retailer or product whose sales are the sum of its neighbours' on every date is their subtotal, whatever it is
 * called. Each series is reduced to two sums with irregular weights, which agree only if the series do.
 */
import type { Sale } from '../../analysis/estimation/types.js';
import { quote } from '../../scenario/messages/problems.js';
import { listCodes } from '../../scenario/messages/wording.js';
import { mayBeTotalLabel } from '../cells/text.js';
import type { Report } from '../report.js';
import type { KnownCodes } from '../tables/reading.js';

export type CodeField = 'retailer' | 'product';

export interface Series {
  code: string;
  sums: [number, number];
  count: number;
  weight: number;
  next?: Series;
}

const TOLERANCE = { labelled: 1e-3, unlabelled: 1e-9 };
/** With fewer sales, a sum without a label could be chance. */
const FEWEST_SALES = 4;

const irregular = (number: number, stride: number): number => 0.5 + ((number * number * stride) % 1);

/** In the order of the file, where a code that turns up late follows the one in the row before it. */
export function seriesOf(sales: Sale[]): Record<CodeField, Series[]> {
  const [retailers, products] = [0, 1].map(() => {
    const byCode = new Map<string, Series>();
    const head = { code: '' } as Series;
    let last = head;
    const find = (code: string): Series => {
      if (last !== head && last.code === code) return last;
      let series = byCode.get(code);
      if (!series) {
        series = {
          code,
          sums: [0, 0],
          count: 0,
          weight: irregular(byCode.size + 1, Math.SQRT2),
          next: last.next,
        };
        byCode.set(code, (last.next = series));
      }
      return (last = series);
    };
    return { head, find };
  });
  const add = (series: Series, amount: number, day: number): void => {
    series.sums[0] += amount;
    series.sums[1] += amount * irregular(day, Math.PI);
    series.count++;
  };
  for (const { day, retailer, product, quantity } of sales) {
    const [store, item] = [retailers.find(retailer), products.find(product)];
    add(store, quantity * item.weight, day);
    add(item, quantity * store.weight, day);
  }
  const listed = ({ next }: Series): Series[] => {
    const list: Series[] = [];
    for (let series = next; series; series = series.next) list.push(series);
    return list;
  };
  return { retailer: listed(retailers.head), product: listed(products.head) };
}

function agree(a: number[], b: number[], tolerance: number): boolean {
  return a.every((value, at) => Math.abs(value - b[at]) <= tolerance * Math.abs(value));
}

function sumOf(list: Series[]): number[] {
  return [0, 1].map((at) => list.reduce((sum, { sums }) => sum + sums[at], 0));
}

function sumsNeighbours(list: Series[], position: number, direction: number): boolean {
  const { code, sums, count } = list[position];
  const isLabelled = mayBeTotalLabel(code);
  if (sums[0] === 0 || (!isLabelled && count < FEWEST_SALES)) return false;
  const running = [0, 0];
  let differs = false;
  for (let at = position + direction; list[at] && Math.abs(running[0]) < Math.abs(sums[0]); at += direction) {
    const part = list[at].sums;
    running[0] += part[0];
    running[1] += part[1];
    // Series that are all in proportion, as made-up ones are, add up by chance.
    differs ||= Math.abs(part[1] / part[0] - sums[1] / sums[0]) > TOLERANCE.unlabelled;
    if (
      isLabelled
        ? agree(sums, running, TOLERANCE.labelled)
        : differs && agree(sums, running, TOLERANCE.unlabelled)
    )
      return true;
  }
  return false;
}

function subtotalsAmong(all: Series[], isKnown: (code: string) => boolean): Series[] {
  let list = all;
  for (let before = Infinity; list.length < before;) {
    before = list.length;
    const current = list;
    list = current.filter(
      ({ code }, at) => isKnown(code) || ![-1, 1].some((direction) => sumsNeighbours(current, at, direction)),
    );
  }
  // Sorted by name, the totals stand together and not beside their parts.
  const labelled = list.filter(({ code }) => mayBeTotalLabel(code) && !isKnown(code));
  const others = list.filter((series) => !labelled.includes(series));
  const kept = new Set(
    labelled.length > 0 && agree(sumOf(labelled), sumOf(others), TOLERANCE.labelled) ? others : list,
  );
  return all.filter((series) => !kept.has(series));
}

export function withoutSubtotals(
  sales: Sale[],
  series: Record<CodeField, Series[]>,
  known: KnownCodes,
  report: Report,
): Sale[] {
  let kept = sales;
  for (const field of ['retailer', 'product'] as const) {
    const isKnown = (code: string): boolean => known[`${field}s`].has(code);
    const totals = new Set(subtotalsAmong(series[field], isKnown).map(({ code }) => code));
    const rest = series[field].filter(({ code }) => !totals.has(code));
    for (const { code, sums } of rest.filter(({ code }) => mayBeTotalLabel(code) && !isKnown(code))) {
      if (rest.length < 3 || rest.some((other) => !mayBeTotalLabel(other.code) && other.sums[0] > sums[0]))
        continue;
      report.warn(
        {},
        `${quote(code)} was read as a ${field}, since it is not the sum of its neighbours. If it is a total, remove it.`,
      );
    }
    if (totals.size === 0) continue;
    report.warn(
      {},
      `Skipped the totals ${listCodes([...totals])}, whose sales are the sum of other ${field}s' on every date.`,
    );
    kept = kept.filter((sale) => !totals.has(sale[field]));
    series[field] = rest;
  }
  return kept;
}
