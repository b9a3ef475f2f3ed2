/**
 * Which rooms or throughputs are too small, and how much more would do, by bisection. Any plan shows the growth that
 * it needs itself, so each trial that finds one lowers the upper end to that.
 */
import type { Model } from '../../model/model.js';
import { placementOf } from '../../model/placement.js';
import type { Plan } from '../../model/plan.js';
import { applyChanges, type Change } from '../../scenario/changes/apply.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { quote } from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { formatFigure, joinWords } from '../../scenario/messages/wording.js';
import {
  amountOf,
  finiteLimits,
  isSame,
  type Load,
  loadsAt,
  nameOf,
  parameterOf,
  type Resource,
} from './loads.js';
import { allowsPlan, type Prober } from './probe.js';
import { type Advice, reason, roundUp } from './reason.js';
import { withoutLimits } from './relaxed.js';

const MOST_TRIALS = 10;
/** The bisection ends when its two ends are this close, as a share of the upper one. */
const PRECISION = 0.05;
/** Room for orders, as a share of the standing stock. With none, ordering would cost without bound. */
const HEADROOM = 0.002;
const MOST_DCS_NAMED = 5;

/** A way to give every DC more of one resource: by a share, or by units where one has 0, which no share helps. */
class Growth {
  /** Whether the trials ended far from the least amount. */
  isRough = false;

  constructor(
    private readonly model: Model,
    readonly resource: Resource,
    private readonly byUnits: boolean,
  ) {}

  change(amount: number): Change {
    const parameter = parameterOf(this.resource);
    return this.byUnits
      ? { parameter, operation: 'ADD', value: amount }
      : { parameter, operation: 'MULTIPLY', value: Number((1 + amount).toPrecision(12)) };
  }

  describe(amount: number): string {
    const more = this.byUnits
      ? `${formatFigure(amount)} more ${this.model.book.settings.spaceUnit ?? 'units'} of`
      : `${formatFigure(100 * amount)}% more`;
    return `${more} ${nameOf(this.resource)}`;
  }

  /** The plan's loads that need growth, the neediest first. */
  overloadsOf(plan: Plan): Load[] {
    return [...groupBy(placementOf(this.model, plan).served, ({ dc }) => dc)]
      .flatMap(([dc, served]) => loadsAt(this.model, dc, served))
      .filter((load) => isSame(load, this.resource) && !load.fits)
      .sort((a, b) => this.amountFor(b) - this.amountFor(a));
  }

  neededBy(plan: Plan): number {
    const [neediest] = this.overloadsOf(plan);
    return neediest ? this.amountFor(neediest) : 0;
  }

  private amountFor(load: Load): number {
    return this.byUnits ? (spaceFor(load) || 1) - load.most : spaceFor(load) / load.most - 1;
  }
}

function spaceFor({ field, taken }: Load): number {
  return field === 'throughput' ? taken : (1 + HEADROOM) * taken;
}

function growthsOf(model: Model): Growth[] {
  return [...groupBy(finiteLimits(model), nameOf).values()].map(
    (limits) =>
      new Growth(
        model,
        limits[0],
        limits.some(({ most }) => most === 0),
      ),
  );
}

/** `first` are changes that have to be made as well, and `start` is a plan that then breaks no rule but these limits. */
export async function adviseOnRoom(
  model: Model,
  prober: Prober,
  start: Plan,
  first: Change[],
): Promise<Advice[]> {
  let scenario = applyChanges(model.scenario, first);
  const { atFault, plan: keepingTheRest } = await findFault(scenario, growthsOf(model), start, prober);
  let plan = keepingTheRest;
  for (const [index, growth] of atFault.entries()) {
    const later = atFault.slice(index + 1).map(({ resource }) => resource);
    plan = await leastGrowth(withoutLimits(scenario, later), growth, plan, prober);
    scenario = applyChanges(scenario, [growth.change(roundUp(growth.neededBy(plan), 2))]);
  }
  const needs = atFault
    .map((growth) => ({ growth, amount: roundUp(growth.neededBy(plan), 2) }))
    .filter(({ amount }) => amount > 0);
  const remedy = [...first, ...needs.map(({ growth, amount }) => growth.change(amount))];
  if (!allowsPlan(model.scenario, remedy, plan)) return [];

  return needs.map(({ growth, amount }) => {
    const others = [
      ...(first.length > 0 ? [`a maxOpenDcs of ${scenario.settings.maxOpenDcs}`] : []),
      ...needs.filter((other) => other.growth !== growth).map((other) => other.growth.describe(other.amount)),
    ];
    const offer = `About ${growth.describe(amount)} at each DC would do${others.length > 0 ? `, with ${joinWords(others)}` : ''}: a plan was found and checked.`;
    return adviceOf(model, growth, offer, growth.overloadsOf(plan), remedy);
  });
}

/** Puts each limit back in turn. Those that then leave no plan are at fault, and the plan keeps all the others. */
async function findFault(
  scenario: Scenario,
  growths: Growth[],
  start: Plan,
  prober: Prober,
): Promise<{ atFault: Growth[]; plan: Plan }> {
  let [atFault, plan] = [growths, start];
  for (const growth of growths) {
    const rest = atFault.filter((other) => other !== growth);
    if (rest.length === 0) break;
    const lifted = withoutLimits(
      scenario,
      rest.map(({ resource }) => resource),
    );
    const found = growth.neededBy(plan) === 0 ? plan : await prober.anyPlan(lifted, 0.15);
    if (found) [atFault, plan] = [rest, found];
  }
  return { atFault, plan };
}

/** The plan that needs the least growth of those found. */
async function leastGrowth(scenario: Scenario, growth: Growth, start: Plan, prober: Prober): Promise<Plan> {
  let best = start;
  let [low, high] = [0, growth.neededBy(best)];
  for (
    let trial = 0;
    trial < MOST_TRIALS && high - low > PRECISION * high && high > 2 * HEADROOM && prober.secondsLeft > 0;
    trial++
  ) {
    // The first plan ignores the limit and may need a hundred times the answer, so the first steps are long.
    const amount = low === 0 ? high / 4 : Math.sqrt(low * high);
    const plan = await prober.anyPlan(applyChanges(scenario, [growth.change(amount)]), 0.25);
    if (plan && growth.neededBy(plan) < high) [best, high] = [plan, growth.neededBy(plan)];
    else low = amount;
  }
  growth.isRough = high - low > high / 2 && (prober.wasCutShort || prober.secondsLeft === 0);
  return best;
}

function adviceOf(
  model: Model,
  { resource, isRough }: Growth,
  offer: string,
  loads: Load[],
  remedy: Change[],
): Advice {
  const isRoom = resource.field === 'capacity';
  const needs = loads
    .slice(0, MOST_DCS_NAMED)
    .map(
      (load) =>
        `${amountOf(model, load, roundUp(spaceFor(load)))} at ${quote(model.book.dcs[load.dc].code)} (now ${formatFigure(load.most)})`,
    );
  if (loads.length > needs.length) needs.push(`more at ${loads.length - needs.length} others`);
  const message = [
    offer,
    ...(isRough ? ['The trials were cut short, and much less may do.'] : []),
    isRoom
      ? `That plan needs room for ${joinWords(needs)}. So little room forces small, costly orders.`
      : `That plan sends out ${joinWords(needs)}.`,
  ].join(' ');
  const code = isRoom ? 'NOT_ENOUGH_CAPACITY' : 'NOT_ENOUGH_THROUGHPUT';
  return {
    ...reason(model, code, message, loads, remedy),
    remedyChecked: true,
    cause: `The DCs that can reach the retailers have too little ${nameOf(resource)}.`,
  };
}
