/** Daily demand and its covariance from a history of sales. docs/history.md states the rules. */
import { InputError, invalid, quote } from '../../scenario/messages/problems.js';
import { didYouMean } from '../../scenario/messages/suggest.js';
import { countOf, listCodes } from '../../scenario/messages/wording.js';
import { calendarOf, type Calendar } from './calendar.js';
import { DAY_MS, isoDate } from './days.js';
import { totalsByDate } from './incomplete.js';
import { covarianceOf, momentsOf, type Series, uniformCorrelationOf } from './moments.js';
import { Opening } from './opening.js';
import { patternWarnings } from './patterns.js';
import { PERIOD_NOUNS, type CalendarHints, type Estimate, type EstimateOptions, type Sale } from './types.js';

/** Over all products: the cells of the matrices, and those of the series. */
const MAX_CELLS = 25_000_000;
const FEW_PERIODS = 12;

/** Where the matrices would have more cells than `mostMatrixCells`, each product gets one uniform correlation. */
export function estimateDemand(
  history: readonly Sale[],
  options: EstimateOptions = {},
  hints: CalendarHints = {},
  mostMatrixCells = Infinity,
): Estimate {
  const shrinkage = options.shrinkage === 'auto' ? undefined : options.shrinkage;
  if (shrinkage !== undefined && !(shrinkage >= 0 && shrinkage <= 1)) {
    throw new InputError([invalid(['shrinkage'], `The shrinkage must be from 0 to 1, but is ${shrinkage}.`)]);
  }
  const warnings: string[] = [];
  const sales = salesBetween(history, options);
  const byDate = totalsByDate(sales);
  const dates = [...byDate.keys()];
  const calendar = calendarOf(byDate, options, hints, (message) => warnings.push(message));
  const { period, spans } = calendar;
  if (spans.length < FEW_PERIODS)
    warnings.push(`With only ${countOf(spans.length, PERIOD_NOUNS[period])}, the estimate is rough.`);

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
  const groups = groupSales(sales, options.product);
  const sizes = [...groups.values()].map(({ size }) => size);
  const isUniform =
    shrinkage === undefined && sizes.reduce((sum, size) => sum + size ** 2, 0) > mostMatrixCells;
  checkSize(sizes.reduce((sum, size) => sum + size * Math.max(isUniform ? 0 : size, spans.length), 0));
  if (isUniform)
    warnings.push('With so many retailers, each product has one correlation for all pairs of them.');
  const stores = new Set([...groups.values()].flatMap((group) => [...group.keys()]));
  const opening = new Opening(sales, stores, calendar, options.gaps);
  warnings.push(...opening.warnings());
  const days = spans.map((span) => span.days);
  for (const [product, byRetailer] of groups) {
    const warn = (message: string): void => void warnings.push(`${quote(product)}: ${message}`);
    const retailers = [...byRetailer.keys()];
    const moments = momentsOf(seriesOf(byRetailer, calendar, opening, warn), days);
    const { means, stdDevs } = moments;
    const negative = retailers.filter((_, i) => means[i] < 0);
    if (negative.length > 0)
      warn(`Returns exceed sales at ${listCodes(negative)}, where the mean is set to 0.`);
    patternWarnings(moments.residuals, calendar).forEach(warn);
    retailers.forEach((retailer, i) => {
      estimate.demand.push({
        retailer,
        product,
        mean: Math.max(0, means[i]),
        stdDev: stdDevs[i],
      });
    });
    const matrix = isUniform ? undefined : covarianceOf(moments, shrinkage);
    estimate.correlations.push(
      matrix
        ? { product, retailers, covariance: matrix.covariance }
        : { product, uniform: uniformCorrelationOf(moments) },
    );
    estimate.products.push({ product, retailerCount: retailers.length, shrinkage: matrix?.shrinkage ?? 0 });
  }
  return estimate;
}

function salesBetween(sales: readonly Sale[], options: EstimateOptions): readonly Sale[] {
  const [since, until] = (['since', 'until'] as const).map((option) => {
    const text = options[option];
    const day = Date.parse(`${text}T00:00Z`) / DAY_MS;
    if (text === undefined) return undefined;
    if (Number.isInteger(day) && isoDate(day) === text) return day;
    throw new InputError([
      invalid([option], `${option} must be a date such as 2024-01-31, but is ${quote(text)}.`),
    ]);
  });
  if (since === undefined && until === undefined) return sales;
  return sales.filter(({ day }) => day >= (since ?? day) && day <= (until ?? day));
}

/** By product and then by retailer, in the order of first appearance. */
function groupSales(sales: readonly Sale[], only: string | undefined): Map<string, Map<string, Sale[]>> {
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
  return groups;
}

function checkSize(cells: number): void {
  if (cells <= MAX_CELLS) return;
  const message = `The estimate would take ${cells} numbers, and the limit is ${MAX_CELLS}. Give fewer products, retailers or periods at a time.`;
  throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [] }]);
}

function seriesOf(
  byRetailer: Map<string, Sale[]>,
  { spans, positions, period }: Calendar,
  opening: Opening,
  warn: (message: string) => void,
): Series[] {
  const seen = { returns: 0, repeats: 0, silences: 0, broken: [] as string[] };
  const onRecord = [...new Set(positions.values())];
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
    const { counts, hasBreak } = opening.periodsOf(retailer, series);
    if (hasBreak) seen.broken.push(retailer);
    for (const position of onRecord) if (counts[position] && !recorded[position]) seen.silences++;
    return { totals: series, counts };
  });
  if (seen.returns > 0) warn(`Subtracted ${countOf(seen.returns, 'negative figure')} as returns.`);
  if (seen.repeats > 0)
    warn(`Added up ${countOf(seen.repeats, 'repeated row')} of the same date and retailer.`);
  if (seen.silences > 0)
    warn(
      `Counted as no sales: ${countOf(seen.silences, PERIOD_NOUNS[period])} in which a retailer has no figure.`,
    );
  if (seen.broken.length > 0) {
    const advice =
      'If the store was shut or the product not on sale, the mean is too low: set the option "gaps" to skip.';
    warn(`The sales at ${listCodes(seen.broken)} start late, stop early or have a long break. ${advice}`);
  }
  return totals;
}
