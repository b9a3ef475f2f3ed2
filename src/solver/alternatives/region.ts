/** A region is a domain that differs from the scenario's own in which DCs may open. One problem serves them all. */
import type { Plan } from '../../model/plan.js';
import type { DcStatus } from '../../scenario/types.js';
import type { HeadStart } from '../branch-and-bound.js';
import { LagrangianRelaxation } from '../lagrangian/relaxation.js';
import { firstStart } from '../lagrangian/start.js';
import type { Problem } from '../problem/problem.js';
import type { FractionalPoint, Solution } from '../problem/solution.js';
import { BestPlanGoal } from '../run/goal.js';
import { Incumbent } from '../run/incumbent.js';
import { Monitor } from '../run/monitor.js';
import { stateWithin, type SearchState } from '../run/search-state.js';
import { resultOf, searchTrees } from '../search.js';
import { Pricer } from '../subproblem/pricer.js';
import { allowsDcs, CLOSED, FREE, OPEN, restrict, type Domain } from '../tree/domain.js';
import type { SolveHooks, SolveOptions, StopReason } from '../types.js';

export interface Region extends HeadStart {
  domain: Domain;
}

export interface Found {
  solution: Solution;
  plan: Plan;
}

export interface RegionResult {
  /** Null where no plan below the ceiling was found. */
  best: Found | null;
  bound: number;
  /** Null where the search ran to its end. */
  stoppedBy: StopReason | null;
}

/** Whether it is plain that no plan exists where the DCs have these statuses. A tree can take hours to see that. */
export type Refuter = (statuses: DcStatus[]) => boolean;

export interface RegionQuery {
  /** Only cheaper plans are of interest. */
  ceiling: number;
  /** Plans from anywhere, of which those in the region are offered. */
  known: Found[];
  /** A plan to repair into a first one. */
  near: FractionalPoint;
  options: SolveOptions;
  hooks: SolveHooks;
  isRefuted?: Refuter;
  /** Whether to end once the heuristics have had their turn. */
  isQuick?: boolean;
  /** Ends the search, as if cancelled, once its best plan is of this kind. */
  suffices?: (solution: Solution) => boolean;
}

const STATUSES: Record<number, DcStatus> = { [FREE]: 'CANDIDATE', [OPEN]: 'OPEN', [CLOSED]: 'CLOSED' };
/** Above the narrowest gap, so that a plan at the ceiling itself stays. */
const CLEARANCE = 1e-8;

export async function searchRegion(
  problem: Problem,
  region: Region,
  query: RegionQuery,
): Promise<RegionResult> {
  const { ceiling, known, near, hooks, isRefuted, isQuick, suffices } = query;
  // Extra threads know only the scenario's own rules.
  const options = { ...query.options, threads: 1 };
  let state: SearchState | undefined;
  let asked: Solution | null | undefined = null;
  const isSatisfied = (): boolean =>
    asked !== state?.incumbent.solution && Boolean((asked = state?.incumbent.solution) && suffices?.(asked));
  const monitor = new Monitor(options, { shouldStop: () => isSatisfied() || Boolean(hooks.shouldStop?.()) });
  const { plan, progress, stoppedBy } = await resultOf(monitor, options, async () => {
    state = stateWithin(problem, region.domain, options, monitor, 1, ceiling);
    const { incumbent, heuristics } = state;
    for (const { solution, plan } of known) incumbent.offer(solution, plan.costs.total);
    if (!incumbent.solution) heuristics.finder.start(near);
    if (isQuick) return;
    const statuses = (): DcStatus[] => Array.from(region.domain.dcs, (each) => STATUSES[each]);
    if (incumbent.cost < Infinity || !isRefuted?.(statuses())) await searchTrees(state, region);
  });
  const solution = state?.incumbent.solution;
  const best = plan && solution ? { plan, solution } : null;
  const bound = Math.min(Math.max(region.bound, progress.bound ?? 0), plan?.costs.total ?? Infinity);
  return { best, bound, stoppedBy };
}

/**
 * The region without the DCs and lanes that no plan below the ceiling can use, and with its dual's multipliers. All
 * searches within it then start from there. `best` is a plan in it. Null where nothing is left.
 */
export async function narrowed(
  problem: Problem,
  region: Region,
  best: Solution,
  { ceiling, options, hooks }: Pick<RegionQuery, 'ceiling' | 'options' | 'hooks'>,
): Promise<Region | null> {
  const { domain, bound, multipliers } = region;
  const monitor = new Monitor(options, hooks);
  let result: Region | null = region;
  if (ceiling === Infinity || ceiling === 0) return result;
  await resultOf(monitor, options, async () => {
    // With no gap, so that whatever goes is truly dearer, and no later bound need count it.
    const incumbent = new Incumbent(problem, domain, monitor, ceiling * (1 + CLEARANCE));
    const goal = new BestPlanGoal(incumbent, monitor, { relativeGap: 0 });
    const pricer = new Pricer(problem, monitor);
    const context = { problem, goal, monitor, round(): void {}, priceAll: pricer.priceAll };
    const start = firstStart(problem, domain, pricer, best, ceiling);
    if (multipliers) start.multipliers.items = multipliers;
    const node = { domain, bound, depth: 0, start };
    const relaxed = new LagrangianRelaxation(context, pricer, true).relax(node, () => {});
    result = relaxed && {
      domain: relaxed.domain,
      bound: relaxed.bound,
      multipliers: relaxed.start.multipliers.items,
    };
  });
  return result;
}

export function withDc(domain: Domain, dc: number, state: typeof OPEN | typeof CLOSED): Domain | null {
  if (domain.dcs[dc] !== FREE) return domain.dcs[dc] === state ? domain : null;
  return restrict(domain, { dcs: domain.dcs.with(dc, state) });
}

/**
 * Parts that hold each of the domain's sets of DCs once, except the given one (Lawler, 1972): those without its first
 * DC, those with the first and without the second, and so on, and last those with all of its DCs and more.
 */
export function partsAround(domain: Domain, open: Uint8Array): Domain[] {
  if (!allowsDcs(domain, open)) return [domain];
  const members = [...open.keys()].filter((dc) => open[dc]);
  const parts: (Domain | null)[] = [];
  let rest: Domain | null = domain;
  for (const dc of members) {
    parts.push(rest && withDc(rest, dc, CLOSED));
    rest &&= withDc(rest, dc, OPEN);
  }
  parts.push(rest && restrict(rest, { minOpen: members.length + 1 }));
  return parts.filter((part) => part !== null);
}
