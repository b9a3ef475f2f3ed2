/** Plays a plan's reorder points and quantities against random demand and lead times. See docs/simulation.md. */
import { buildModel } from '../model/model.js';
import type { OpenDc, Plan } from '../model/plan.js';
import { CAPACITY_TOLERANCE } from '../model/stock-terms.js';
import { positionOf } from '../scenario/codes.js';
import type { Scenario } from '../scenario/types.js';
import { Draws } from './simulation/draws.js';
import { type Estimate, estimateRatio, REPLICATIONS } from './simulation/estimate.js';
import { type Line, lineOf, type SimulatedPolicy, summarizeLine } from './simulation/line.js';
import { checkSimulationOptions, type SimulationOptions } from './simulation/options.js';
import { Shelf, Tally } from './simulation/shelf.js';

export interface SimulatedDc {
  dc: string;
  /** The share of time when stock on hand and in the pipeline exceeds the capacity. */
  timeOverCapacity: Estimate;
  policies: SimulatedPolicy[];
}

export interface Simulation {
  seed: number;
  days: number;
  replications: number;
  dcs: SimulatedDc[];
}

const FEWEST_STEPS_A_DAY = 8;
const MOST_STEPS_A_DAY = 64;
const LONGEST_WARM_UP_DAYS = 3650;

/** The plan must be one for this scenario. Bad options throw an InputError. */
export function simulate(scenario: Scenario, plan: Plan, options: SimulationOptions = {}): Simulation {
  const { seed, days } = checkSimulationOptions(options);
  const model = buildModel(scenario);
  const draws = new Draws(seed);
  const dcs = plan.openDcs.map((open): SimulatedDc => {
    const dc = positionOf(model.book.dcIndex, open.dc);
    const served = plan.assignments.filter((each) => each.dc === open.dc);
    const lines = open.policies.map((policy) => lineOf(model, dc, policy, served));
    const room = roomOf(open, lines);
    const replications = Array.from({ length: REPLICATIONS }, () => replicate(lines, room, days, draws));
    return {
      dc: open.dc,
      timeOverCapacity: estimateRatio(
        replications.map(({ shareOver }) => [shareOver, 1]),
        0,
        1,
      ),
      policies: lines.map((line, index) =>
        summarizeLine(
          line,
          replications.map(({ tallies }) => tallies[index]),
        ),
      ),
    };
  });
  return { seed, days, replications: REPLICATIONS, dcs };
}

/** Where the simulation had to round an order up, the plan is not blamed for the room that takes. */
function roomOf({ capacity }: OpenDc, lines: Line[]): number {
  const rounding = lines.reduce((units, line) => units + line.orderQuantity - line.policy.orderQuantity, 0);
  return ((capacity ?? Infinity) + rounding) * (1 + CAPACITY_TOLERANCE);
}

/** Long enough for the pipeline to fill and for the starting stock to be sold or to expire. */
function warmUpDays({ leadTime, leadTimeVariance, lifeDays, policy }: Line): number {
  const pipelineDays = leadTime + 4 * Math.sqrt(leadTimeVariance);
  const stockDays = Math.max(0, Math.min(lifeDays, policy.daysOfSupply ?? 0));
  return Math.min(LONGEST_WARM_UP_DAYS, 7 + 2 * (pipelineDays + stockDays));
}

/** Demand is steady within a step, so a lead time must span a few for its demand to vary as it should. */
function stepsADayFor(lines: Line[]): number {
  const wanted = lines.map(({ leadTime }) => (leadTime > 0 ? Math.ceil(4 / leadTime) : 0));
  return Math.min(MOST_STEPS_A_DAY, Math.max(FEWEST_STEPS_A_DAY, ...wanted));
}

function replicate(
  lines: Line[],
  room: number,
  days: number,
  draws: Draws,
): { tallies: Tally[]; shareOver: number } {
  const shelves = lines.map(
    (line) =>
      new Shelf(
        line,
        draws.leadTimes(line.leadTime, line.leadTimeVariance),
        line.reorderPoint + line.orderQuantity * (1 - draws.uniform()),
      ),
  );
  const stepsADay = stepsADayFor(lines);
  const rates = lines.map((line) =>
    draws.demandRates(line.policy.dailyDemand, line.dailyVariance, 1 / stepsADay),
  );
  // The measuring starts at a random point of the cycle, even where expiry has brought all replications into step.
  const warmUp = Math.ceil(
    stepsADay * lines.reduce((most, line) => Math.max(most, warmUpDays(line)), 0) * (1 + draws.uniform()),
  );
  const measured = stepsADay * days;
  let stepsOver = 0;
  for (let step = 0; step < warmUp + measured; step++) {
    if (step === warmUp) for (const shelf of shelves) shelf.tally = new Tally();
    let taken = 0;
    for (let index = 0; index < shelves.length; index++) {
      shelves[index].advance((step + 1) / stepsADay, rates[index]());
      taken += shelves[index].roomTaken;
    }
    if (step >= warmUp && taken > room) stepsOver++;
  }
  return { tallies: shelves.map(({ tally }) => tally), shareOver: stepsOver / measured };
}
