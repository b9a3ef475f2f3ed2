/** Plays a plan's reorder points and quantities against random demand and lead times. See docs/simulation.md. */
import { sum } from '../model/costs.js';
import { buildModel, type Model } from '../model/model.js';
import type { OpenDc, Plan } from '../model/plan.js';
import { completePlan } from '../model/released-plan.js';
import { CAPACITY_TOLERANCE } from '../model/stock-terms.js';
import { positionOf } from '../scenario/tables/codes.js';
import type { Scenario } from '../scenario/types.js';
import { estimateCosts, playedCosts } from './simulation/costs.js';
import { Draws } from './simulation/draws.js';
import { estimateMean, REPLICATIONS } from './simulation/estimate.js';
import { figuresOf } from './simulation/figures.js';
import { type Line, lineOf } from './simulation/line.js';
import { checkSimulationOptions, type SimulationOptions } from './simulation/options.js';
import { type Clock, clockFor, replicate, type Replication } from './simulation/replicate.js';
import { adviseOnService } from './simulation/service.js';
import type { SimulatedDc, SimulatedPolicy, Simulation } from './simulation/types.js';
import { verdictOf } from './simulation/verdict.js';

export type { Simulation };

interface PlayedDc {
  open: OpenDc;
  lines: Line[];
  clock: Clock;
  replications: Replication[];
}

/** The plan must be one for this scenario. Bad options throw an InputError. */
export function simulate(scenario: Scenario, given: Plan, options: SimulationOptions = {}): Simulation {
  const { seed, days } = checkSimulationOptions(options);
  const model = buildModel(scenario);
  const plan = completePlan(given);
  const draws = new Draws(seed);
  const played = plan.openDcs.map((open) => playDc(model, plan, open, days, draws));
  const costs = estimateCosts(
    plan.costs,
    Array.from({ length: REPLICATIONS }, (_, n) =>
      played.flatMap(({ lines, replications }) =>
        lines.map((line, index) => playedCosts(line, replications[n].tallies[index])),
      ),
    ),
  );
  const dcs = played.map((each) => summarizeDc(each, draws));
  const verdict = verdictOf(costs, dcs, model.book.settings);
  return { seed, days, replications: REPLICATIONS, verdict, costs, dcs };
}

function playDc(model: Model, plan: Plan, open: OpenDc, days: number, draws: Draws): PlayedDc {
  const dc = positionOf(model.book.dcIndex, open.dc);
  const served = plan.assignments.filter((each) => each.dc === open.dc);
  const lines = open.policies.map((policy) => lineOf(model, dc, policy, served));
  // Where the simulation had to round an order up, the plan is not blamed for the room that takes.
  const capacities = open.rooms.map(({ capacity }, room) => {
    const rounding = spaceIn(lines, room, (line) => line.orderQuantity - line.policy.orderQuantity);
    return ((capacity ?? Infinity) + rounding) * (1 + CAPACITY_TOLERANCE);
  });
  const clock = clockFor(lines, days);
  const replications = Array.from({ length: REPLICATIONS }, () => replicate(lines, capacities, clock, draws));
  return { open, lines, clock, replications };
}

function summarizeDc({ open, lines, clock, replications }: PlayedDc, seeds: Draws): SimulatedDc {
  const policies = lines.map((line, index): SimulatedPolicy => ({
    product: line.policy.product,
    ...figuresOf(
      line,
      replications.map(({ tallies }) => tallies[index]),
    ),
    reorderPoint: line.reorderPoint,
    ...adviseOnService(line, clock, seeds),
  }));
  const rooms = open.rooms.map(({ zone, capacity, capacityUsed }, room) => {
    const added = spaceIn(lines, room, ({ reorderPoint }, index) =>
      Math.max(0, (policies[index].reorderPointForService ?? 0) - reorderPoint),
    );
    return {
      zone,
      timeOverCapacity: estimateMean(
        replications.map(({ timeOver }) => timeOver[room]),
        0,
        1,
      ),
      spaceShortForService: added > 0 ? Math.max(0, capacityUsed + added - (capacity ?? Infinity)) : 0,
    };
  });
  const timeOverCapacity = estimateMean(
    replications.map(({ timeAnyOver }) => timeAnyOver),
    0,
    1,
  );
  return { dc: open.dc, timeOverCapacity, rooms, policies };
}

function spaceIn(lines: Line[], room: number, units: (line: Line, index: number) => number): number {
  return sum([...lines.entries()], ([index, line]) =>
    line.terms.room === room ? line.terms.unitSpace * units(line, index) : 0,
  );
}
