/** What a simulation finds. Fields that release 0.1.0 did not store are nullable. */
import { enumType, objectType } from 'nexus';
import { FAILURES } from '../../src/analysis/simulation/types.js';
import { TOLERANCES } from '../../src/analysis/simulation/tolerances.js';
import { COST_PARTS } from '../../src/model/plan.js';

export const NOT_IN_OLD_RESULTS = 'Null in a simulation by release 0.1.0.';

const FAILS = {
  COST: `The total passes the model's by more than ${100 * TOLERANCES.COST}%.`,
  SERVICE: `A policy's cycle service level is more than ${100 * TOLERANCES.SERVICE} points short.`,
  ROOM: `A room is over its capacity for more than ${100 * TOLERANCES.ROOM}% of the time.`,
};

export const SimulationFailure = enumType({
  name: 'SimulationFailure',
  description: 'A way in which a plan fails, with the whole of its interval.',
  members: FAILURES.map((name) => ({ name, description: FAILS[name] })),
});

export const SimulationVerdict = objectType({
  name: 'SimulationVerdict',
  description: 'Whether a plan holds when it is played.',
  definition(t) {
    t.nonNull.boolean('holds', { description: 'Whether it has no failures.' });
    t.nonNull.list.nonNull.field('failures', { type: 'SimulationFailure', description: 'How it fails.' });
    t.nonNull.list.nonNull.string('lines', {
      description:
        'In words: whether it holds, where it fails most, and what keeping the service would take.',
    });
  },
});

export const SimulatedCosts = objectType({
  name: 'SimulatedCosts',
  description:
    "Costs for a period as played, each beside the plan's. Expiry and decay in DCs count whatever the freshness.",
  definition(t) {
    for (const part of ['total', ...COST_PARTS] as const)
      t.nonNull.field(part, { type: 'Estimate', description: `See Costs.${part}.` });
  },
});

export const SimulatedRoom = objectType({
  name: 'SimulatedRoom',
  description: "How one of a DC's rooms fared in a simulation.",
  definition(t) {
    t.string('zone', { description: 'Null for the shared room.' });
    t.nonNull.field('timeOverCapacity', {
      type: 'Estimate',
      description: 'The share of time when stock on hand and in the pipeline exceeds its capacity.',
    });
    t.nonNull.float('spaceShortForService', {
      description: 'The space that it would lack if reorder points rose to their reorderPointForService.',
    });
  },
});

export const ServiceConfirmation = objectType({
  name: 'ServiceConfirmation',
  description: 'What a reorderPointForService does, on draws that had no part in finding it.',
  definition(t) {
    t.nonNull.field('cycleServiceLevel', { type: 'Estimate', description: 'The service that it gives.' });
    t.nonNull.float('costChange', {
      description: "What it adds to a period's cost, against the plan's reorder point.",
    });
  },
});

export const SimulatedDc = objectType({
  name: 'SimulatedDc',
  description: 'How a DC fared in a simulation.',
  definition(t) {
    t.nonNull.string('dc', { description: "The DC's code." });
    t.nonNull.field('timeOverCapacity', {
      type: 'Estimate',
      description:
        'The share of time when stock on hand and in the pipeline exceeds the capacity of any room.',
    });
    t.list.nonNull.field('rooms', {
      type: 'SimulatedRoom',
      description: `The shared one comes first. ${NOT_IN_OLD_RESULTS}`,
    });
    t.nonNull.list.nonNull.field('policies', {
      type: 'SimulatedPolicy',
      description: 'One for each product that it holds.',
    });
  },
});

export const SimulatedPolicy = objectType({
  name: 'SimulatedPolicy',
  description: "How a DC's reorder point and quantity for one product fared in a simulation.",
  definition(t) {
    t.nonNull.string('product', { description: "The product's code." });
    t.nonNull.field('cycleServiceLevel', {
      type: 'Estimate',
      description: 'The share of deliveries that arrive before stock has run out.',
    });
    t.nonNull.field('fillRate', {
      type: 'Estimate',
      description: 'The share of demand that is served from stock at once.',
    });
    t.nonNull.field('meanStock', { type: 'Estimate', description: 'Units on hand.' });
    t.nonNull.field('expiredUnits', {
      type: 'Estimate',
      description: 'Units that grow too old to send out, in a period.',
    });
    t.nonNull.field('leadTimeDays', {
      type: 'Estimate',
      description: 'From order to delivery, with any wait behind earlier orders.',
    });
    t.field('cost', {
      type: 'Estimate',
      description: `Of ordering, holding, spoilage and expiry, for a period. ${NOT_IN_OLD_RESULTS}`,
    });
    t.float('reorderPoint', { description: `The plan's. ${NOT_IN_OLD_RESULTS}` });
    t.float('reorderPointForService', {
      description: `The least reorder point that keeps the promised service as played, or null where the shelf life allows none. ${NOT_IN_OLD_RESULTS}`,
    });
    t.field('confirmation', {
      type: 'ServiceConfirmation',
      description: 'Of reorderPointForService, and null where that is.',
    });
  },
});

export const Estimate = objectType({
  name: 'Estimate',
  description: "A simulated figure with its 95% confidence interval, beside the model's.",
  definition(t) {
    t.float('mean', {
      description: 'What the simulation saw. Null if there was no delivery, or no demand, to measure.',
    });
    t.float('low', { description: 'The lower end of the interval.' });
    t.float('high', { description: 'The upper end of the interval.' });
    t.nonNull.float('model', { description: 'What the model expects.' });
  },
});
