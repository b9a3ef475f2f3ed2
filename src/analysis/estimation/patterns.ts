/**
 * A trend or a season moves all retailers together, and so passes for correlation. Each pattern is measured by the
 * share of a retailer's variance that it explains, averaged over retailers, and must be well beyond chance.
 */
import type { Calendar } from './calendar.js';
import { monthOf } from './days.js';
import { dot } from './moments.js';

const FEWEST_PERIODS = 8;
/** The share of the variance, beyond what chance would explain, from which a pattern is worth a warning. */
const STRONG = 0.15;
const CONSEQUENCE = 'It passes for correlation, and inflates the variances.';

const average = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** An F test at roughly the 0.1% level, for a pattern with this many parameters. */
function isStrong(share: number, parameters: number, count: number): boolean {
  const freedom = count - parameters - 1;
  if (freedom < parameters) return false;
  const chance = parameters / (count - 1);
  return (
    share - chance >= STRONG &&
    share / parameters / (Math.max(0, 1 - share) / freedom) > 2 + 9 / Math.sqrt(parameters)
  );
}

function centred(series: Float64Array): Float64Array {
  const mean = average([...series]);
  return series.map((value) => value - mean);
}

/** The sum of squares that the groups' own means explain. */
function explainedBy(groups: number[], series: Float64Array): number {
  const totals = new Map<number, { sum: number; count: number }>(
    groups.map((group) => [group, { sum: 0, count: 0 }]),
  );
  groups.forEach((group, t) => {
    const total = totals.get(group)!;
    total.sum += series[t];
    total.count++;
  });
  return [...totals.values()].reduce((squares, { sum, count }) => squares + sum ** 2 / count, 0);
}

export function patternWarnings(residuals: Float64Array[], { period, spans }: Calendar): string[] {
  const count = spans.length;
  const varying = residuals.map(centred).filter((series) => dot(series, series) > 0);
  if (count < FEWEST_PERIODS || varying.length === 0) return [];
  const warnings: string[] = [];
  const percent = (share: number): string => `${Math.round(100 * share)}% of the variance`;

  const time = centred(Float64Array.from(spans, ({ start }) => start));
  const detrended = varying.map((series) => {
    const slope = dot(series, time) / dot(time, time);
    return series.map((value, t) => value - slope * time[t]);
  });
  const shareOf = (explained: (rest: Float64Array) => number): number =>
    average(detrended.map((rest, i) => explained(rest) / dot(varying[i], varying[i])));
  const trend = 1 - shareOf((rest) => dot(rest, rest));
  if (isStrong(trend, 1, count)) {
    warnings.push(`A strong trend explains ${percent(trend)}. ${CONSEQUENCE} Use a shorter, recent history.`);
  }

  const cycles = [
    {
      name: 'day of the week',
      groups: spans.map(({ start }) => (period === 'day' ? (start + 70_000) % 7 : 0)),
      advice: 'Set the option "period" to week.',
    },
    {
      name: 'time of year',
      groups: spans.map(({ start }) => monthOf(start) % 12),
      advice: 'Estimate each season apart.',
    },
  ];
  const seasons = cycles.flatMap(({ name, groups, advice }) => {
    const parameters = new Set(groups).size - 1;
    const share = shareOf((rest) => explainedBy(groups, rest));
    const holds = parameters > 0 && isStrong(share, parameters, count);
    return holds ? [`A strong season, by ${name}, explains ${percent(share)}. ${CONSEQUENCE} ${advice}`] : [];
  });
  if (seasons.length > 0) return [...warnings, ...seasons];

  // A cycle of any other length shows as each period resembling the one before.
  const swing = shareOf(
    (rest) => Math.max(0, dot(rest.subarray(1), rest.subarray(0, -1))) ** 2 / dot(rest, rest) || 0,
  );
  if (isStrong(swing, 1, count)) {
    warnings.push(`Slow swings, as of a season, explain ${percent(swing)}. ${CONSEQUENCE}`);
  }
  return warnings;
}
