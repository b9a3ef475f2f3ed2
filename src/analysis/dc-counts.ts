/** Cost against the number of DCs, from the studies that vary only the limits on that number. */
import type { StudyPoint } from './study-table.js';
import type { Axis } from './study.js';

export type DcCount = Pick<StudyPoint, 'runId' | 'status' | 'outcome' | 'costs' | 'openDcs'> & {
  count: number;
};

const LIMITS = ['minOpenDcs', 'maxOpenDcs'];

export function variesDcCount(axes: Axis[]): boolean {
  return axes.every(({ parameter, operation }) => operation === 'SET' && LIMITS.includes(parameter.field));
}

/** For each number, the cheapest plan that has it. A point with no plan stands at the limit that it was given. */
export function dcCountsOf(own: Omit<DcCount, 'count'>, points: StudyPoint[]): DcCount[] {
  const best = new Map<number, DcCount>();
  const costOf = ({ costs }: Pick<DcCount, 'costs'>): number => costs?.total ?? Infinity;
  for (const { runId, status, outcome, costs, openDcs, values } of [{ ...own, values: [] }, ...points]) {
    const isSettled = openDcs !== null && status !== 'RUNNING';
    const count = isSettled ? openDcs.length : values.find((value) => typeof value === 'number');
    if (typeof count !== 'number' || status === null) continue;
    const row = {
      count,
      runId,
      status,
      outcome,
      costs: isSettled ? costs : null,
      openDcs: isSettled ? openDcs : null,
    };
    const known = best.get(count);
    // The same network may be costed a rounding error lower by another search.
    if (!known || costOf(row) < (1 - 1e-9) * costOf(known)) best.set(count, row);
  }
  return [...best.values()].sort((a, b) => a.count - b.count);
}
