import { type core, idArg, nonNull, objectType, queryField } from 'nexus';
import type { Comparison as PlanComparison } from '../../src/analysis/compare.js';
import { COST_PARTS, type Plan } from '../../src/model/plan.js';
import type { Db } from '../../src/store/db/database.js';
import { requirePlan } from '../../src/store/runs/solved.js';
import { type Deferred, tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { connectionType, pageArgs, pageOfList } from '../core/connection.js';
import { source } from '../core/source.js';

/** From a plan to that of a run. `argument` is where the caller named the run. */
export async function compareWithRun(
  db: Db,
  before: Deferred<Plan>,
  runId: string,
  argument: string,
): Promise<PlanComparison> {
  return inThread(tasks.comparePlans(before, await requirePlan(db, runId, [argument])));
}

export const compareRuns = queryField('compareRuns', {
  type: nonNull('Comparison'),
  description:
    'The best plans of two runs, of any scenarios, side by side. A run without a plan is an error.',
  args: {
    before: nonNull(idArg({ description: 'The id of the run to start from.' })),
    after: nonNull(idArg({ description: 'The id of the run to compare with it.' })),
  },
  resolve: async (_, { before, after }, { db }) =>
    compareWithRun(db, await requirePlan(db, before, ['before']), after, 'after'),
});

export const Comparison = objectType({
  name: 'Comparison',
  description:
    'What changes from one plan to another. DCs, retailers and products are matched by their codes.',
  sourceType: source('src/analysis/compare', 'Comparison'),
  definition(t) {
    t.nonNull.list.nonNull.field('costs', { type: 'CostDelta', description: 'The total, then each part.' });
    t.nonNull.list.nonNull.string('openedDcs', {
      description: 'The codes of the DCs that only the second plan opens.',
    });
    t.nonNull.list.nonNull.string('closedDcs', {
      description: 'The codes of the DCs that only the first plan opens.',
    });
    t.nonNull.list.nonNull.string('keptDcs', { description: 'The codes of the DCs that both open.' });
    t.nonNull.field('moves', {
      type: 'MoveConnection',
      description: 'The demands whose DC differs.',
      args: pageArgs,
      resolve: ({ moves }, args, context) => pageOfList(moves, args, context),
    });
    t.nonNull.list.nonNull.field('products', {
      type: 'ProductDelta',
      description: 'Stock and spoilage, by product.',
    });
  },
});

function deltaFields<Name extends 'Delta' | 'CostDelta'>(block: core.ObjectDefinitionBlock<Name>): void {
  const t = block as unknown as core.ObjectDefinitionBlock<'Delta'>;
  t.nonNull.float('before', { description: 'In the first plan.' });
  t.nonNull.float('after', { description: 'In the second plan.' });
  t.nonNull.float('change', { description: 'after − before.' });
}

export const Delta = objectType({
  name: 'Delta',
  description: 'One figure in two plans.',
  definition: deltaFields,
});

export const CostDelta = objectType({
  name: 'CostDelta',
  description: 'One cost in two plans.',
  definition(t) {
    t.nonNull.string('part', { description: `A field of Costs: total, ${COST_PARTS.join(', ')}.` });
    deltaFields(t);
  },
});

export const ProductDelta = objectType({
  name: 'ProductDelta',
  description: "One product's stock and spoilage in two plans, in units, over all DCs.",
  definition(t) {
    t.nonNull.string('product', { description: "The product's code." });
    t.nonNull.field('cycleStock', {
      type: 'Delta',
      description: 'The mean stock that orders bring: half an order.',
    });
    t.nonNull.field('safetyStock', {
      type: 'Delta',
      description: 'Held against random demand and lead times.',
    });
    t.nonNull.field('pipelineStock', { type: 'Delta', description: 'On its way to the DCs.' });
    t.nonNull.field('spoiledUnits', { type: 'Delta', description: 'What spoils on the way in a period.' });
    t.nonNull.field('expiredUnits', { type: 'Delta', description: 'What expires in DCs in a period.' });
  },
});

export const Move = objectType({
  name: 'Move',
  description: 'A demand whose DC differs between two plans.',
  definition(t) {
    t.nonNull.string('product', { description: "The product's code." });
    t.nonNull.string('retailer', { description: "The retailer's code." });
    t.string('from', {
      description: 'The code of its DC in the first plan. Null where that does not serve it.',
    });
    t.string('to', {
      description: 'The code of its DC in the second plan. Null where that does not serve it.',
    });
    t.nonNull.float('dailyDemand', {
      description: 'Mean units a day, in the second plan if that serves it.',
    });
    t.nonNull.float('costChange', {
      description: 'The change in its transport, spoilage and handling costs.',
    });
  },
});

export const moveConnection = connectionType('Move');
