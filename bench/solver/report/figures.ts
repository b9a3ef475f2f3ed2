/** Figures as table cells. One that is not known leaves its cell empty. */
import { gapOf, type Measurement } from '../measurement.js';

export function digits(value: number | undefined, significant: number): string {
  return value?.toLocaleString('en-US', { maximumSignificantDigits: significant }) ?? '';
}

export function whole(value: number | undefined): string {
  return value?.toLocaleString('en-US', { maximumFractionDigits: 0 }) ?? '';
}

export function seconds(value: number | undefined): string {
  return value === undefined ? '' : `${digits(value, value < 1 ? 2 : 3)} s`;
}

export function percent(share: number | undefined): string {
  if (share === undefined) return '';
  return share < 1e-6 ? '0%' : `${digits(100 * share, 2)}%`;
}

/** The time of a run that finished, or else how far it got. */
export function result(run: Measurement): string {
  if (run.outcome === 'FAILED') return 'failed';
  if (run.outcome === 'OPTIMAL') return seconds(run.seconds);
  if (run.outcome === 'INFEASIBLE') return `${seconds(run.seconds)}, infeasible`;
  return run.incumbent === undefined ? 'no plan' : `gap ${percent(gapOf(run) ?? 1)}`;
}

export function totalCuts({ cuts }: Measurement): number | undefined {
  return cuts && Object.values(cuts).reduce((sum, count) => sum + count, 0);
}

/** The two activities that took longest, as shares of the wall time. */
export function timeShares({ secondsIn = {}, seconds: total }: Measurement): string {
  return Object.entries(secondsIn)
    .sort(([, a], [, b]) => b - a)
    .slice(0, 2)
    .filter(([, spent]) => spent >= 0.01 * total)
    .map(([activity, spent]) => `${activity} ${Math.round((100 * spent) / total)}%`)
    .join(', ');
}
