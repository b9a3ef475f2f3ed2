/**
 * The best network without each DC of a plan, and the cheapest other sets of open DCs.
 *
 * The first comes first, because it does most of the second's work: each answer is a set with its best plan, and each
 * bound holds for every set without that DC. The other sets are then taken region by region, the least bound first.
 * A region's best plan settles one set, and the rest of the region is split around it. Nothing is searched above the
 * ceiling, which is the cost of the last set that would make the list so far.
 */
import FlatQueue from 'flatqueue';
import type { Model } from '../../model/model.js';
import type { Plan } from '../../model/plan.js';
import { buildProblem, type Problem } from '../problem/problem.js';
import {
  pointOfNetwork,
  solutionOfNetwork,
  type FractionalPoint,
  type Solution,
} from '../problem/solution.js';
import { gapOf } from '../run/goal.js';
import { CLOSED, rootDomain, type Domain } from '../tree/domain.js';
import type { Budget } from './budget.js';
import { IdleDcs, leavesDcIdle } from './idle.js';
import { narrowed, partsAround, searchRegion, withDc } from './region.js';
import type { Found, Refuter, Region, RegionQuery, RegionResult } from './region.js';

export interface RunnerUp extends Found {
  /** No plan with these DCs costs less. */
  bound: number;
}

export interface RunnersUp {
  /** Cheapest first. */
  sets: RunnerUp[];
  /** By the position of each open DC. */
  without: Map<number, RegionResult>;
}

/** Of the time that is left, for one search of a region. */
const REGION_SHARE = 0.25;

/** `plan` must be feasible. The budget says whether all is proved. */
export async function runnersUp(
  model: Model,
  plan: Plan,
  count: number,
  budget: Budget,
  isRefuted: Refuter,
): Promise<RunnersUp> {
  const search = new RunnersUpSearch(
    buildProblem(model, () => {}),
    plan,
    count,
    budget,
    isRefuted,
  );
  const root = await search.withoutEachDc();
  await search.otherSets(root);
  return { sets: search.list, without: search.without };
}

class RunnersUpSearch {
  readonly without = new Map<number, RegionResult>();

  private readonly rules: Domain;
  private readonly first: Solution;
  private readonly near: FractionalPoint;
  /** The sets that have been settled and leave no DC idle. */
  private readonly sets = new Map<string, RunnerUp>();
  private readonly regions = new FlatQueue<Region>();

  constructor(
    private readonly problem: Problem,
    private readonly plan: Plan,
    private readonly count: number,
    private readonly budget: Budget,
    private readonly isRefuted: Refuter,
  ) {
    this.rules = rootDomain(problem)!;
    this.first = solutionOfNetwork(problem, plan);
    this.near = pointOfNetwork(problem, plan);
  }

  get list(): RunnerUp[] {
    return [...this.sets.values()]
      .sort((a, b) => a.plan.costs.total - b.plan.costs.total)
      .slice(0, this.count);
  }

  private get ceiling(): number {
    return this.list[this.count - 1]?.plan.costs.total ?? Infinity;
  }

  /** Gives all of the scenario's plans as a region, with what has been learnt of its dual. */
  async withoutEachDc(): Promise<Region> {
    const { problem, rules, budget, first } = this;
    const { dcs } = problem.model.book;
    const open = [...dcs.keys()].filter((dc) => first.open[dc]);
    budget.expectSteps(open.length + 2);
    budget.begin('A first plan without each DC');

    const guesses: Found[] = [];
    for (const domain of open.flatMap((dc) => withDc(rules, dc, CLOSED) ?? [])) {
      const query = { ...this.query(REGION_SHARE), isQuick: true };
      const { best } = await searchRegion(problem, { domain, bound: 0 }, query);
      if (best) guesses.push(best);
    }
    const whole = { domain: rules, bound: 0 };
    const ceiling = Math.max(this.plan.costs.total, ...guesses.map(({ plan }) => plan.costs.total));
    const root = (await narrowed(problem, whole, first, { ...this.query(REGION_SHARE), ceiling })) ?? whole;

    for (const [done, dc] of open.entries()) {
      budget.begin(`The best network without ${dcs[dc].code}`);
      const hasGuess = guesses.some(({ solution }) => !solution.open[dc]);
      const domain = withDc(hasGuess ? root.domain : rules, dc, CLOSED);
      const query = {
        ...this.query(1 / (open.length - done + 1)),
        known: [...guesses, ...this.sets.values()],
      };
      const result = domain
        ? await searchRegion(problem, { ...root, domain }, query)
        : { best: null, bound: root.bound, stoppedBy: null };
      this.without.set(dc, result);
      this.record(result);
    }
    return { ...root, domain: this.ceiling <= ceiling ? root.domain : rules };
  }

  async otherSets(root: Region): Promise<void> {
    const { problem, budget, regions } = this;
    const idleDcs = new IdleDcs(problem.model, budget);
    budget.begin('The next best networks');
    await this.splitAround(root, this.first);
    for (let region; (region = regions.pop()) && this.isOfInterest(region) && !budget.isSpent();) {
      const query = { ...this.query(REGION_SHARE), ceiling: this.ceiling };
      const result = await searchRegion(problem, region, query);
      this.record(result);
      const { best, bound } = result;
      if (!best) continue;
      const searched = { ...region, bound };
      if (!leavesDcIdle(problem, best.solution)) await this.splitAround(searched, best.solution);
      else this.enqueue(searched, await idleDcs.split(region.domain, best));
    }
  }

  private query(share: number): RegionQuery {
    const { budget, near, isRefuted } = this;
    const known = [...this.sets.values(), ...[...this.without.values()].flatMap(({ best }) => best ?? [])];
    return { ceiling: Infinity, known, near, options: budget.share(share), hooks: budget.hooks, isRefuted };
  }

  private isOfInterest({ bound }: Region): boolean {
    return bound < this.ceiling * (1 - gapOf(this.budget.options));
  }

  private record({ best, bound, stoppedBy }: RegionResult): void {
    this.budget.note(stoppedBy);
    if (!best || leavesDcIdle(this.problem, best.solution)) return;
    const key = best.solution.open.join('');
    const known = this.sets.get(key);
    const better = known && known.plan.costs.total <= best.plan.costs.total ? known : best;
    this.sets.set(key, {
      ...better,
      bound: Math.min(better.plan.costs.total, Math.max(bound, known?.bound ?? 0)),
    });
  }

  private async splitAround(region: Region, best: Solution): Promise<void> {
    if (!this.isOfInterest(region)) return;
    const left = await narrowed(this.problem, region, best, {
      ...this.query(REGION_SHARE),
      ceiling: this.ceiling,
    });
    if (left) this.enqueue(left, partsAround(left.domain, best.open));
  }

  private enqueue(parent: Region, domains: Domain[]): void {
    for (const domain of domains) {
      const closed = [...this.without]
        .filter(([dc]) => domain.dcs[dc] === CLOSED)
        .map(([, result]) => result);
      if (closed.some(({ best, stoppedBy }) => !best && !stoppedBy)) continue;
      const bound = Math.max(parent.bound, ...closed.map((result) => result.bound));
      this.regions.push({ ...parent, domain, bound }, bound);
    }
  }
}
