/**
 * The least reorder point that keeps the promised service as played. A bisection finds it, on draws that are the same
 * for every trial. Those draws flatter their own answer, so it is then played on new ones, and raised until it passes.
 */
import { Draws } from './draws.js';
import { type Estimate, REPLICATIONS } from './estimate.js';
import { figuresOf, type PolicyFigures } from './figures.js';
import { type Line, withReorderPoint } from './line.js';
import { type Clock, replicate } from './replicate.js';

/** Both as shares of the standard deviation of demand in a lead time. */
const FIRST_STEP = 1 / 4;
const PRECISION = 1 / 16;

/** What a reorder point does, on draws that had no part in finding it. */
export interface Confirmation {
  cycleServiceLevel: Estimate;
  /** For a period, against the plan's reorder point on the same demand. */
  costChange: number;
}

export interface ServiceAdvice {
  /** Null, like the confirmation, where the shelf life allows none. */
  reorderPointForService: number | null;
  confirmation: Confirmation | null;
}

export function adviseOnService(line: Line, clock: Clock, seeds: Draws): ServiceAdvice {
  // A step that rounding would lose beside the reorder point would be taken for ever.
  const scale = Math.max(line.spread || line.orderQuantity, 1e-6 * line.reorderPoint, 1e-9);
  const most = Math.max(line.reorderPoint, mostThatCanSell(line));
  const searchSeed = seeds.nextSeed();
  const serviceAt = (point: number): Estimate => play(line, point, clock, searchSeed).cycleServiceLevel;
  let point = leastThatKeeps(serviceAt, line.reorderPoint, most, scale);
  for (let step = PRECISION * scale; point !== null; step *= 2) {
    const seed = seeds.nextSeed();
    const figures = play(line, point, clock, seed);
    if (keepsPromise(figures.cycleServiceLevel)) {
      const planned = point === line.reorderPoint ? figures : play(line, line.reorderPoint, clock, seed);
      const costChange = figures.cost.mean! - planned.cost.mean!;
      const { cycleServiceLevel } = figures;
      return { reorderPointForService: point, confirmation: { cycleServiceLevel, costChange } };
    }
    point = point < most ? Math.min(most, point + step) : null;
  }
  return { reorderPointForService: null, confirmation: null };
}

/** Even a high demand takes no more than this within the goods' life, so a position above it only expires. */
function mostThatCanSell({ lifeDays, policy, dailyVariance }: Line): number {
  if (lifeDays === Infinity) return Infinity;
  const days = Math.max(0, lifeDays);
  return policy.dailyDemand * days + 3 * Math.sqrt(dailyVariance * days);
}

function play(line: Line, reorderPoint: number, clock: Clock, seed: number): PolicyFigures {
  const changed = withReorderPoint(line, reorderPoint);
  const seeds = new Draws(seed);
  const tallies = Array.from(
    { length: REPLICATIONS },
    () =>
      replicate([changed], [], clock, new Draws(seeds.nextSeed()), new Draws(seeds.nextSeed())).tallies[0],
  );
  return figuresOf(changed, tallies);
}

function keepsPromise({ mean, model }: Estimate): boolean {
  return mean === null || mean >= model;
}

/** Steps away from `start`, twice as far each time, until it has passed the answer. Then it bisects. */
function leastThatKeeps(
  serviceAt: (point: number) => Estimate,
  start: number,
  most: number,
  scale: number,
): number | null {
  const first = serviceAt(start);
  // Without a delivery there is nothing to go by.
  if (first.mean === null) return start;
  let [fails, keeps] = keepsPromise(first) ? [-Infinity, start] : [start, Infinity];
  for (let step = FIRST_STEP * scale; keeps - fails > 1.01 * PRECISION * scale && keeps > 0; step *= 2) {
    if (fails >= most) return null;
    let point = (fails + keeps) / 2;
    if (keeps === Infinity) point = Math.min(most, fails + step);
    if (fails === -Infinity) point = Math.max(0, keeps - step);
    if (keepsPromise(serviceAt(point))) keeps = point;
    else fails = point;
  }
  return keeps;
}
