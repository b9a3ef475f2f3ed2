/** Daily demand and its covariance from a history of sales. docs/history.md states the rules. */
import { InputError, invalid, quote } from '../../scenario/problems.js';
import { didYouMean } from '../../scenario/suggest.js';
import { countOf, listCodes } from '../../scenario/wording.js';
import { calendarOf, type Calendar } from './calendar.js';
import { isoDate } from './days.js';
import { momentsOf } from './moments.js';
import { patternWarnings } from './patterns.js';
import type { Estimate, EstimateOptions, Sale } from './types.js';

/** Over all products: the cells of the matrices, and those of the series. */
const MAX_CELLS = 25_000_000;
const FEW_PERIODS = 12;
/** A retailer without records in this share of the history, at either end, may not have been open. */
const ABSENCE = 0.25;

export function estimateDemand(sales: readonly Sale[], options: EstimateOptions = {}): Estimate {
  const { shrinkage } = options;
  if (shrinkage !== undefined && !(shrinkage >= 0 && shrinkage <= 1)) {
    throw new InputError([invalid(['shrinkage'], `The shrinkage must be from 0 to 1, but is ${shrinkage}.`)]);
  }
  const warnings: string[] = [];
  const dates = [...new Set(sales.map(({ day }) => day))].sort((a, b) => a - b);
  const calendar = calendarOf(dates, options, (message) => warnings.push(message));
  const { period, spans } = calendar;
  if (spans.length < FEW_PERIODS)
    warnings.push(`With only ${countOf(spans.length, period)}, the estimate is rough.`);

  const estimate: Estimate = {
    demand: [],
    correlations: [],
    period,
    periodCount: spans.length,
    firstDate: isoDate(dates[0]),
    lastDate: isoDate(dates[dates.length - 1]),
    products: [],
    warnings,
  };
  for (const [product, byRetailer] of groupSales(sales, options.product, spans.length)) {
    const warn = (message: string): void => void warnings.push(`${quote(product)}: ${message}`);
    const retailers = [...byRetailer.keys()];
    const totals = totalsOf(byRetailer, calendar, warn);
    const moments = momentsOf(
      totals,
      spans.map(({ days }) => days),
      shrinkage,
    );
    const { means, covariance } = moments;
    const negative = retailers.filter((_, i) => means[i] < 0);
    if (negative.length > 0)
      warn(`Returns exceed sales at ${listCodes(negative)}, where the mean is set to 0.`);
    patternWarnings(moments.residuals, calendar).forEach(warn);
    retailers.forEach((retailer, i) => {
      estimate.demand.push({
        retailer,
        product,
        mean: Math.max(0, means[i]),
        stdDev: Math.sqrt(covariance[i][i]),
      });
    });
    estimate.correlations.push({ product, retailers, covariance });
    estimate.products.push({ product, retailerCount: retailers.length, shrinkage: moments.shrinkage });
  }
  return estimate;
}

/** By product and then by retailer, in the order of first appearance. */
function groupSales(
  sales: readonly Sale[],
  only: string | undefined,
  periodCount: number,
): Map<string, Map<string, Sale[]>> {
  const groups = new Map<string, Map<string, Sale[]>>();
  for (const sale of sales) {
    if (only !== undefined && sale.product !== only) continue;
    const byRetailer = groups.get(sale.product) ?? groups.set(sale.product, new Map()).get(sale.product)!;
    (byRetailer.get(sale.retailer) ?? byRetailer.set(sale.retailer, []).get(sale.retailer)!).push(sale);
  }
  if (only !== undefined && groups.size === 0) {
    const products = [...new Set(sales.map(({ product }) => product))];
    const hint = didYouMean(only, products) || ` It has ${listCodes(products)}.`;
    throw new InputError([invalid(['product'], `The history has no sales of ${quote(only)}.${hint}`)]);
  }
  const cells = [...groups.values()].reduce((sum, { size }) => sum + size * Math.max(size, periodCount), 0);
  if (cells > MAX_CELLS) {
    const message = `The estimate would take ${cells} numbers, and the limit is ${MAX_CELLS}. Give fewer products, retailers or periods at a time.`;
    throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [] }]);
  }
  return groups;
}

function totalsOf(
  byRetailer: Map<string, Sale[]>,
  { spans, positions, period }: Calendar,
  warn: (message: string) => void,
): Float64Array[] {
  const seen = { returns: 0, repeats: 0, silences: 0, partTime: [] as string[] };
  const recordedCount = new Set(positions.values()).size;
  const totals = [...byRetailer].map(([retailer, sales]) => {
    const series = new Float64Array(spans.length);
    const recorded = new Uint8Array(spans.length);
    for (const { day, quantity } of sales) {
      const position = positions.get(day);
      if (position === undefined) continue;
      series[position] += quantity;
      recorded[position] = 1;
      if (quantity < 0) seen.returns++;
    }
    seen.repeats += sales.length - new Set(sales.map(({ day }) => day)).size;
    seen.silences += recordedCount - recorded.reduce((sum, flag) => sum + flag, 0);
    const absence = Math.max(recorded.indexOf(1), spans.length - 1 - recorded.lastIndexOf(1));
    if (spans.length >= FEW_PERIODS && absence >= ABSENCE * spans.length) seen.partTime.push(retailer);
    return series;
  });
  if (seen.returns > 0) warn(`Subtracted ${countOf(seen.returns, 'negative figure')} as returns.`);
  if (seen.repeats > 0)
    warn(`Added up ${countOf(seen.repeats, 'repeated row')} of the same date and retailer.`);
  if (seen.silences > 0)
    warn(`Counted as no sales: ${countOf(seen.silences, period)} in which a retailer has no figure.`);
  if (seen.partTime.length > 0) {
    warn(
      `The sales of ${listCodes(seen.partTime)} start late or stop early. If a retailer was shut, its mean is too low.`,
    );
  }
  return totals;
}
