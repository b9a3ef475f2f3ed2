/** The next best networks beside a plan, and what each of its DCs is worth. */
import { evaluate } from '../../model/evaluate.js';
import { buildModel, type Model } from '../../model/model.js';
import type { Network, Plan } from '../../model/plan.js';
import type { Scenario } from '../../scenario/types.js';
import { Budget } from '../../solver/alternatives/budget.js';
import { runnersUp } from '../../solver/alternatives/runners-up.js';
import type { SolveOptions, StepHooks, StopReason } from '../../solver/types.js';
import { dcChanges } from '../compare.js';
import { NOT_FOUND_IN_TIME, refuterOf, whyNotWithout } from './why-not.js';

export interface Alternative {
  openDcs: string[];
  total: number;
  /** No plan with these DCs costs less. */
  bound: number;
  /** Over the plan. It can be negative, but by no more than the plan's gap. */
  extraCost: number;
  /** Against the plan. */
  openedDcs: string[];
  closedDcs: string[];
  plan: Plan;
}

/** The figures are null where no network was found, and then `reason` says why. */
export interface WithoutDc {
  dc: string;
  openDcs: string[] | null;
  total: number | null;
  /** No network without the DC costs less. */
  bound: number | null;
  /** By this much the DC's fixed cost could rise before the network is better off without it. */
  extraCost: number | null;
  reason: string | null;
}

export interface Alternatives {
  /** Cheapest first. */
  alternatives: Alternative[];
  withoutEachDc: WithoutDc[];
  /** Whether no set is missing from the list, and every total is the least, within the gap. */
  alternativesProved: boolean;
  alternativesStoppedBy: StopReason | null;
}

export const NO_ALTERNATIVES = { alternatives: [], withoutEachDc: [], alternativesStoppedBy: null };

export function codesOf({ openDcs }: Pick<Network, 'openDcs'>): string[] {
  return openDcs.map(({ dc }) => dc);
}

export async function alternativesOf(
  model: Model,
  best: Plan,
  count: number,
  budget: Budget,
): Promise<Alternatives> {
  const { sets, without } = await runnersUp(model, best, count, budget, refuterOf(model));
  const figuresOf = (
    plan: Plan,
    bound: number,
  ): Pick<Alternative, 'openDcs' | 'total' | 'bound' | 'extraCost'> => ({
    openDcs: codesOf(plan),
    total: plan.costs.total,
    bound,
    extraCost: plan.costs.total - best.costs.total,
  });
  return {
    alternatives: sets.map(({ plan, bound }) => {
      const { openedDcs, closedDcs } = dcChanges(codesOf(best), codesOf(plan));
      return { ...figuresOf(plan, bound), openedDcs, closedDcs, plan };
    }),
    withoutEachDc: [...without].map(([position, { best: found, bound, stoppedBy }]) => {
      const dc = model.book.dcs[position].code;
      if (found) return { dc, ...figuresOf(found.plan, bound), reason: null };
      const reason = stoppedBy ? NOT_FOUND_IN_TIME : whyNotWithout(model, dc);
      return { dc, openDcs: null, total: null, bound: null, extraCost: null, reason };
    }),
    alternativesProved: budget.stoppedBy === null,
    alternativesStoppedBy: budget.stoppedBy,
  };
}

/** For the stored plan of a run. */
export function alternativesOfRun(
  scenario: Scenario,
  stored: Network,
  count: number,
  options: SolveOptions,
  hooks: StepHooks,
): Promise<Alternatives> {
  const budget = new Budget(options, hooks);
  const model = buildModel(scenario);
  return alternativesOf(model, evaluate(model, stored).plan, count, budget);
}
