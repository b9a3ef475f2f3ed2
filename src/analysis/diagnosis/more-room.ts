/**
 * How much more capacity would do, by bisection. Any plan shows the growth that it needs itself,
 * so each trial that finds one lowers the upper end to that.
 */
import type { Model } from '../../model/model.js';
import type { OpenDc, Plan } from '../../model/plan.js';
import { applyChanges, type Change } from '../../scenario/changes.js';
import { quote } from '../../scenario/problems.js';
import type { Scenario } from '../../scenario/types.js';
import { formatFigure, joinWords } from '../../scenario/wording.js';
import { allowsPlan, type Prober } from './probe.js';
import { type Advice, reason, roundUp } from './reason.js';

const MOST_TRIALS = 10;
/** The bisection ends when its two ends are this close, as a share of the upper one. */
const PRECISION = 0.05;
/** Room for orders, as a share of the standing stock. With none, ordering would cost without bound. */
const HEADROOM = 0.002;
const MOST_DCS_NAMED = 5;

/** A way to give every DC more room, by an amount of 0 or more. */
interface Growth {
  change: (amount: number) => Change;
  amountFor: (capacity: number, stock: number) => number;
  describe: (amount: number) => string;
}

const CAPACITY = { table: 'dcs', field: 'capacity' } as const;
const BY_SHARE: Growth = {
  change: (share) => ({
    parameter: CAPACITY,
    operation: 'MULTIPLY',
    value: Number((1 + share).toPrecision(12)),
  }),
  amountFor: (capacity, stock) => stock / capacity - 1,
  describe: (share) => `${formatFigure(100 * share)}% more`,
};
/** For scenarios with a capacity of 0, which no factor helps. */
const BY_UNITS: Growth = {
  change: (units) => ({ parameter: CAPACITY, operation: 'ADD', value: units }),
  amountFor: (capacity, stock) => (stock || 1) - capacity,
  describe: (units) => `${formatFigure(units)} more units of`,
};

export function withoutCapacities(scenario: Scenario): Scenario {
  return { ...scenario, dcs: scenario.dcs.map((dc) => ({ ...dc, capacity: undefined })) };
}

function roomTaken({ policies }: OpenDc): number {
  return (1 + HEADROOM) * policies.reduce((total, { reorderPoint }) => total + reorderPoint, 0);
}

/** `first` are changes that have to be made as well, and `start` is a plan that then breaks no rule but capacity. */
export async function adviseOnRoom(
  model: Model,
  prober: Prober,
  start: Plan,
  first: Change[],
): Promise<Advice[]> {
  const scenario = applyChanges(model.scenario, first);
  const capacities = new Map(scenario.dcs.map(({ code, capacity = Infinity }) => [code, capacity]));
  const growth = [...capacities.values()].includes(0) ? BY_UNITS : BY_SHARE;
  const needOf = (open: OpenDc): number =>
    growth.amountFor(capacities.get(open.dc) as number, roomTaken(open));
  const growthFor = (plan: Plan): number =>
    plan.openDcs.reduce((most, open) => (open.policies.length > 0 ? Math.max(most, needOf(open)) : most), 0);

  let best = start;
  let [low, high] = [0, growthFor(best)];
  for (
    let trial = 0;
    trial < MOST_TRIALS && high - low > PRECISION * high && high > 2 * HEADROOM && prober.secondsLeft > 0;
    trial++
  ) {
    // The first plan ignores capacity and may need a hundred times the answer, so the first steps are long.
    const amount = low === 0 ? high / 4 : Math.sqrt(low * high);
    const plan = await prober.anyPlan(applyChanges(scenario, [growth.change(amount)]), 0.25);
    if (plan && growthFor(plan) < high) [best, high] = [plan, growthFor(plan)];
    else low = amount;
  }
  const amount = roundUp(high, 2);
  const remedy = [...first, growth.change(amount)];
  if (amount === 0 || !allowsPlan(model.scenario, remedy, best)) return [];

  const full = best.openDcs
    .filter((open) => open.policies.length > 0 && needOf(open) > 0)
    .sort((a, b) => needOf(b) - needOf(a));
  const needs = full
    .slice(0, MOST_DCS_NAMED)
    .map(
      (open) =>
        `${formatFigure(roundUp(roomTaken(open)))} units at ${quote(open.dc)} (now ${formatFigure(capacities.get(open.dc) as number)})`,
    );
  if (full.length > needs.length) needs.push(`more at ${full.length - needs.length} others`);
  const message =
    `About ${growth.describe(amount)} capacity at each DC would do` +
    `${first.length > 0 ? `, with a maxOpenDcs of ${scenario.settings.maxOpenDcs}` : ''}: a plan was found and checked. ` +
    `${high - low > high / 2 && (prober.wasCutShort || prober.secondsLeft === 0) ? 'The trials were cut short, and much less may do. ' : ''}That plan needs room for ${joinWords(needs)}. So little room forces small, costly orders.`;
  const dcs = full.map(({ dc }) => dc);
  const cause = 'The DCs that can reach the retailers have too little capacity for their stock.';
  return [{ ...reason(model, 'NOT_ENOUGH_CAPACITY', message, [], remedy), remedyChecked: true, dcs, cause }];
}
