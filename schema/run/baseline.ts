import { type core, extendType, objectType } from 'nexus';
import { dcChangesOf, savingOf } from '../../src/analysis/baseline.js';
import { requirePlan, solvedScenario } from '../../src/store/runs/solved.js';
import { tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { connectionType, pageArgs, pageOfList } from '../core/connection.js';
import { source } from '../core/source.js';

export function savingFields<Name extends 'Baseline' | 'StudyPoint'>(
  block: core.ObjectDefinitionBlock<Name>,
): void {
  const t = block as unknown as core.ObjectDefinitionBlock<'Baseline'>;
  t.float('saving', {
    description:
      "What the plan saves in a period: today's total, less the plan's without its `change`. Null without a plan, or without a cost of today.",
  });
  t.float('oneOffCost', {
    description: "Of opening and closing DCs, to get from today's network to the plan. Null without either.",
  });
  t.float('paybackPeriods', { description: 'oneOffCost / saving. Null where nothing is saved.' });
}

export const Baseline = objectType({
  name: 'Baseline',
  description: "Today's network with the best stock policies for it, and a run's best plan against it.",
  sourceType: `Omit<${source('src/analysis/baseline', 'Baseline')}, 'moves'> & { run: ${source('src/store/runs/run', 'Run')} }`,
  definition(t) {
    t.field('costs', {
      type: 'Costs',
      description:
        "What today's network costs. Null where it cannot be costed, and then brokenRules says why.",
    });
    t.nonNull.list.nonNull.field('brokenRules', {
      type: 'Violation',
      description: "The scenario's rules that today's network breaks. It is costed with those lifted.",
    });
    savingFields(t);
    t.nonNull.list.nonNull.string('openedDcs', {
      description: 'The codes of the DCs that the plan opens anew.',
    });
    t.nonNull.list.nonNull.string('closedDcs', {
      description: 'The codes of the existing DCs that it closes.',
    });
    t.nonNull.list.nonNull.string('keptDcs', { description: 'The codes of the existing DCs that it keeps.' });
    t.nonNull.field('moves', {
      type: 'BaselineMoveConnection',
      description: 'The demands whose DC changes.',
      args: pageArgs,
      async resolve({ run }, args, context) {
        if (!run.costs) return pageOfList([], args, context);
        const { db } = context;
        const [scenario, plan] = await Promise.all([solvedScenario(db, run), requirePlan(db, run.id, [])]);
        const baseline = await inThread(tasks.storedBaseline(scenario, run.baseline, plan));
        return pageOfList(baseline?.moves ?? [], args, context);
      },
    });
    t.string('currency', { description: "The scenario's label for money." });
    t.nonNull.list.nonNull.field('warnings', {
      type: 'Warning',
      description: 'What to check before relying on the baseline.',
    });
  },
});

export const BaselineMove = objectType({
  name: 'BaselineMove',
  description: "A demand whose DC differs from today's.",
  definition(t) {
    t.nonNull.string('product', { description: "The product's code." });
    t.nonNull.string('retailer', { description: "The retailer's code." });
    t.string('from', { description: 'The code of its DC today. Null where it has none.' });
    t.string('to', { description: 'The code of its DC in the plan. Null where that leaves it unserved.' });
    t.nonNull.float('dailyDemand', { description: 'Mean units a day.' });
  },
});

export const baselineMoveConnection = connectionType('BaselineMove');

export const baselineOfRun = extendType({
  type: 'Run',
  definition(t) {
    t.field('baseline', {
      type: 'Baseline',
      description: 'Null where no demand has a current DC, and until a worker has begun the run.',
      resolve(run) {
        const { baseline: today, costs, openDcs } = run;
        return today && { ...today, ...savingOf(today, costs), ...dcChangesOf(today, costs && openDcs), run };
      },
    });
  },
});
