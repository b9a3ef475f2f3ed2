import { arg, idArg, inputObjectType, nonNull, objectType, queryField } from 'nexus';
import { requireScenario } from '../../src/store/scenarios/find.js';
import { storedScenario } from '../../src/store/scenarios/read.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { source } from '../core/source.js';
import { findingType } from '../run/findings.js';
import { compareWithRun } from './comparison.js';

export const CostPlanInput = inputObjectType({
  name: 'CostPlanInput',
  description: "A network to cost, such as today's.",
  definition(t) {
    t.nonNull.id('scenarioId', { description: 'The id of the scenario whose costs and rules apply.' });
    t.int('revision', { description: 'By default, the latest.' });
    t.list.nonNull.string('openDcs', {
      description: 'The codes of the open DCs. By default, those that the assignments use.',
    });
    t.nonNull.list.nonNull.field('assignments', { type: 'AssignmentInput', description: 'Who serves whom.' });
  },
});

export const AssignmentInput = inputObjectType({
  name: 'AssignmentInput',
  description: 'The DC that serves a retailer.',
  definition(t) {
    t.nonNull.string('retailer', { description: "The retailer's code." });
    t.string('product', {
      description: "The product's code. Without it, all products that have no assignment of their own.",
    });
    t.nonNull.string('dc', { description: "The DC's code." });
  },
});

export const costPlan = queryField('costPlan', {
  type: nonNull('CostedPlan'),
  description:
    'Costs a given network, with the best order quantities for it, and lists every rule that it breaks.',
  args: { input: nonNull(arg({ type: 'CostPlanInput', description: 'The network and its scenario.' })) },
  async resolve(_, { input: { scenarioId, revision: wanted, ...given } }, { db }) {
    const { revision } = await requireScenario(db, scenarioId, { revision: wanted, path: ['scenarioId'] });
    const evaluation = await inThread(tasks.costPlan(await storedScenario(db, scenarioId, revision), given));
    return { ...evaluation, solved: { scenarioId, revision } };
  },
});

export const Violation = findingType('Violation', 'A rule that a plan breaks.');

export const CostedPlan = objectType({
  name: 'CostedPlan',
  description: 'A plan that did not come from a run, costed in full.',
  sourceType: source('schema/run/plan', `InPlan<${source('src/model/evaluate', 'Evaluation')}>`),
  definition(t) {
    t.nonNull.field('plan', {
      type: 'Plan',
      description:
        'Its costs and policies. Leaving out demand that must be served costs nothing, so read `violations` too.',
      resolve: ({ plan, solved }) => ({ ...plan, solved }),
    });
    t.nonNull.list.nonNull.field('violations', {
      type: 'Violation',
      description: 'Empty for a feasible plan.',
    });
    t.nonNull.field('comparison', {
      type: 'Comparison',
      description: "From this plan to a run's: a negative change is what the run saves.",
      args: { runId: nonNull(idArg({ description: "The run's id." })) },
      resolve: ({ plan }, { runId }, { db }) => compareWithRun(db, plan, runId, 'runId'),
    });
  },
});
