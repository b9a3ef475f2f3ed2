import { extendType, objectType } from 'nexus';
import { requirePlan, solvedScenario } from '../../src/store/runs/solved.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';

export const Indicators = objectType({
  name: 'Indicators',
  description:
    'How a network serves its retailers. Each figure is weighted by units of demand, and null without any.',
  definition(t) {
    t.float('servedShare', { description: 'The share of demand that has a DC.' });
    t.float('serviceLevel', {
      description: 'The chance of no stockout in an order cycle that the stock is sized for.',
    });
    t.float('meanAgeDays', { description: "The mean of the assignments' ageOnArrivalDays." });
    t.float('meanDistance', {
      description: 'From DC to retailer. Null where a lane in use has no distance.',
    });
    t.nonNull.list.nonNull.float('sharesWithin', {
      description: 'Of the demand served, the share within each of the distanceBands.',
    });
  },
});

export const RunIndicators = objectType({
  name: 'RunIndicators',
  description: "How a run's best plan and today's network serve the retailers.",
  definition(t) {
    t.float('daysPerPeriod', {
      description: "The period that costs refer to. Null where the products' differ.",
    });
    t.nonNull.list.nonNull.float('distanceBands', {
      description: 'Round distances that reach 95% of demand. Empty where a lane in use has no distance.',
    });
    t.nonNull.field('plan', { type: 'Indicators', description: 'Of the plan.' });
    t.field('today', { type: 'Indicators', description: "Of today's network. Null where that has no cost." });
  },
});

export const indicatorsOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.field('indicators', {
      type: 'RunIndicators',
      description: 'Service and distances. Null without a plan.',
      async resolve(run, _, { db }) {
        if (!run.costs) return null;
        const [scenario, plan] = await Promise.all([solvedScenario(db, run), requirePlan(db, run.id, [])]);
        return inThread(tasks.storedIndicators(scenario, run.baseline, plan));
      },
    });
  },
});
