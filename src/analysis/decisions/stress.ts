/** Fixes the DCs of each network that a planner might choose, and finds what it would cost in each future. */
import { currentNetwork } from '../../model/current-network.js';
import { buildModel, type Model } from '../../model/model.js';
import type { Network, Plan } from '../../model/plan.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import type { Scenario } from '../../scenario/types.js';
import { checkMethod } from '../../solver/check-method.js';
import { Budget } from '../../solver/alternatives/budget.js';
import { runnersUp } from '../../solver/alternatives/runners-up.js';
import { search } from '../../solver/search.js';
import type { SolveOptions, StepHooks, StopReason } from '../../solver/types.js';
import { plainReasons } from '../diagnose.js';
import { codesOf } from './alternatives.js';
import { BASE, type ChangedFuture, type Future, futuresOf, MOST_FUTURES } from './futures.js';
import { readyFutures } from './ready-futures.js';
import { type FutureResult, rankByRegret, summaryOf, type TestedNetwork } from './regret.js';
import { advance, keyOf, type Trial, trialsIn, unproved } from './trials.js';
import { NOT_FOUND_IN_TIME, refuterOf, whyNoPlan } from './why-not.js';

export interface StressOptions extends SolveOptions {
  /** How many of the base's next best networks to test too. */
  alternatives?: number;
  /** Adds the ready futures after the given ones. */
  ready?: boolean;
}

export interface StressResult {
  /** The base comes first. */
  futures: FutureResult[];
  /** By worst regret, null last. */
  networks: TestedNetwork[];
  summary: string;
  /** Whether every figure is the least within the gap, and every null is proved. */
  proved: boolean;
  stoppedBy: StopReason | null;
  currency: string | null;
}

interface Optimum extends FutureResult {
  plan: Plan | null;
}

/** Of the time that is left, what the optima take together. The rest is for the networks. */
const OPTIMA_SHARE = 0.6;
const ALTERNATIVES_SHARE = 0.3;
/** The ready futures are known only once the base is solved. Until then, time is kept for this many. */
const READY_GUESS = 3;
const FIRST_NODES = 20;

export async function stress(
  base: Scenario,
  given: readonly (Future | ChangedFuture)[],
  { alternatives = 0, ready, ...options }: StressOptions,
  hooks?: StepHooks,
): Promise<StressResult> {
  const futures = [{ name: BASE, scenario: base }, ...futuresOf(base, given)];
  for (const { scenario } of futures) checkMethod(options, scenario.settings);
  const budget = new Budget(options, hooks);
  const baseModel = buildModel(base);
  const modelOf = ({ scenario }: Future): Model => (scenario === base ? baseModel : buildModel(scenario));

  // Each future has two steps: its optimum, and the networks in it.
  budget.expectSteps(2 * futures.length);
  const optima: Optimum[] = [];
  // The ready futures join the list while it is being worked through.
  for (const future of futures) {
    const share =
      OPTIMA_SHARE / (futures.length - optima.length + (ready && optima.length === 0 ? READY_GUESS : 0));
    const warmStart = optima[0]?.plan ?? options.warmStart;
    optima.push(await optimumOf(future.name, modelOf(future), { ...budget.share(share), warmStart }, budget));
    if (!ready || optima.length > 1) continue;
    const offered = readyFutures(base, optima[0].plan).filter(({ name }) =>
      futures.every((own) => own.name !== name),
    );
    const added = futuresOf(base, offered.slice(0, MOST_FUTURES - given.length));
    futures.push(...added);
    budget.expectSteps(2 * added.length);
  }

  const [{ plan: first }] = optima;
  const others =
    first && alternatives > 0
      ? await budget.within(ALTERNATIVES_SHARE, () =>
          runnersUp(baseModel, first, alternatives, budget, refuterOf(baseModel)),
        )
      : null;
  const today = todayOf(baseModel);
  const networks = distinct([
    ...optima.flatMap(({ plan }) => plan ?? []),
    ...(today ? [today] : []),
    ...(others?.sets.map(({ plan }) => plan) ?? []),
  ]);

  const columns = futures.map(({ scenario }, at) => {
    const { plan, reason } = optima[at];
    return trialsIn(scenario, base, networks, plan, reason === NOT_FOUND_IN_TIME ? null : reason);
  });
  await settle(futures, columns, budget);

  // Within the gap, or where a search was cut short, another network may beat the one that was found for a future.
  const results = optima.map(({ name, bound, reason }, at): FutureResult => {
    const best = Math.min(...columns[at].map(({ total }) => total ?? Infinity));
    return best < Infinity ? { name, best, bound, reason: null } : { name, best: null, bound: null, reason };
  });
  const ranked = rankByRegret(
    results,
    networks.map((network, row) => ({
      openDcs: codesOf(network),
      totals: columns.map((cells) => cells[row].total),
      reasons: columns.map((cells) => cells[row].reason),
      isToday: today !== null && keyOf(network) === keyOf(today),
    })),
  );
  const currency = base.settings.currency ?? null;
  const { stoppedBy } = budget;
  const summary = summaryOf(results, ranked, currency, stoppedBy === null);
  return { futures: results, networks: ranked, summary, proved: stoppedBy === null, stoppedBy, currency };
}

async function optimumOf(
  name: string,
  model: Model,
  options: SolveOptions,
  budget: Budget,
): Promise<Optimum> {
  budget.begin(`The best network in ${name}`);
  const none = (reason: string): Optimum => ({ name, plan: null, best: null, bound: null, reason });
  if (budget.isSpent()) return none(NOT_FOUND_IN_TIME);
  const [plain] = plainReasons(model);
  if (plain) return none(plain.message);
  const { plan, progress, stoppedBy } = await search(model, options, budget.hooks);
  budget.note(stoppedBy);
  if (plan) return { name, plan, best: plan.costs.total, bound: progress.bound, reason: null };
  return none(stoppedBy ? NOT_FOUND_IN_TIME : whyNoPlan(model));
}

/** Every trial gets a short search before any gets a long one, so that one hard proof cannot hold up the rest. */
async function settle(futures: Future[], columns: Trial[][], budget: Budget): Promise<void> {
  const { nodeLimit } = budget.options;
  for (const [at, { name, scenario }] of futures.entries()) {
    budget.begin(`The networks in ${name}`);
    const nodes = Math.min(FIRST_NODES, nodeLimit ?? Infinity);
    await budget.within(1 / (futures.length - at), () => advance(scenario, columns[at], budget, nodes));
  }
  const hard = [...futures.keys()].filter((at) => unproved(columns[at]).length > 0);
  budget.expectSteps(hard.length);
  for (const [done, at] of hard.entries()) {
    const { name, scenario } = futures[at];
    budget.begin(`The proofs that are left in ${name}`);
    await budget.within(1 / (hard.length - done), () => advance(scenario, columns[at], budget, nodeLimit));
  }
  for (const { stoppedBy } of columns.flat()) budget.note(stoppedBy);
}

function todayOf(model: Model): Network | null {
  const openDcs = model.book.dcs.filter(({ existing }) => existing).map(({ code }) => ({ dc: code }));
  return openDcs.length > 0 ? { openDcs, assignments: currentNetwork(model)?.assignments ?? [] } : null;
}

function distinct(networks: Network[]): Network[] {
  return [...groupBy(networks, keyOf).values()].map(([first]) => first);
}
