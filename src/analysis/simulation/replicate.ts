/** One replication: the products of a DC, played side by side through a warm-up and the days that are measured. */
import type { Draws } from './draws.js';
import type { Line } from './line.js';
import { Shelf, Tally } from './shelf.js';

const FEWEST_STEPS_A_DAY = 8;
const MOST_STEPS_A_DAY = 64;
const LONGEST_WARM_UP_DAYS = 3650;

export interface Clock {
  days: number;
  stepsADay: number;
}

export interface Replication {
  /** By line. */
  tallies: Tally[];
  /** By room: the share of time when it is over its capacity. */
  timeOver: number[];
  timeAnyOver: number;
}

/** Demand is steady within a step, so a lead time must span a few for its demand to vary as it should. */
export function clockFor(lines: Line[], days: number): Clock {
  const wanted = lines.map(({ terms: { leadTime } }) => (leadTime > 0 ? Math.ceil(4 / leadTime) : 0));
  return { days, stepsADay: Math.min(MOST_STEPS_A_DAY, Math.max(FEWEST_STEPS_A_DAY, ...wanted)) };
}

/** Long enough for the pipeline to fill and for the starting stock to be sold or to expire. */
function warmUpDays({ terms, lifeDays, policy }: Line): number {
  const pipelineDays = terms.leadTime + 4 * Math.sqrt(terms.leadTimeVariance);
  const stockDays = Math.max(0, Math.min(lifeDays, policy.daysOfSupply ?? 0));
  return Math.min(LONGEST_WARM_UP_DAYS, 7 + 2 * (pipelineDays + stockDays));
}

/** With `leadTimeDraws` of their own, the demand is the same however many orders are placed. */
export function replicate(
  lines: Line[],
  capacities: number[],
  { days, stepsADay }: Clock,
  draws: Draws,
  leadTimeDraws = draws,
): Replication {
  const shelves = lines.map(
    (line) =>
      new Shelf(
        line,
        leadTimeDraws.leadTimes(line.terms.leadTime, line.terms.leadTimeVariance),
        line.reorderPoint + line.orderQuantity * (1 - draws.uniform()),
      ),
  );
  const rates = lines.map((line) =>
    draws.demandRates(line.policy.dailyDemand, line.dailyVariance, 1 / stepsADay),
  );
  // The measuring starts at a random point of the cycle, even where expiry has brought all replications into step.
  const warmUp = Math.ceil(
    stepsADay * lines.reduce((most, line) => Math.max(most, warmUpDays(line)), 0) * (1 + draws.uniform()),
  );
  const measured = stepsADay * days;
  const stepsOver = capacities.map(() => 0);
  let stepsAnyOver = 0;
  for (let step = 0; step < warmUp + measured; step++) {
    if (step === warmUp) for (const shelf of shelves) shelf.tally = new Tally();
    for (let index = 0; index < shelves.length; index++)
      shelves[index].advance((step + 1) / stepsADay, rates[index]());
    if (step < warmUp) continue;
    let isAnyOver = false;
    for (let room = 0; room < capacities.length; room++) {
      if (spaceTaken(lines, shelves, room) <= capacities[room]) continue;
      stepsOver[room]++;
      isAnyOver = true;
    }
    if (isAnyOver) stepsAnyOver++;
  }
  return {
    tallies: shelves.map(({ tally }) => tally),
    timeOver: stepsOver.map((steps) => steps / measured),
    timeAnyOver: stepsAnyOver / measured,
  };
}

function spaceTaken(lines: Line[], shelves: Shelf[], room: number): number {
  let space = 0;
  for (let index = 0; index < lines.length; index++) {
    const { terms } = lines[index];
    if (terms.room === room) space += terms.unitSpace * shelves[index].unitsHeld;
  }
  return space;
}
