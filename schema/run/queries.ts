import { arg, extendType, idArg, list, nonNull, queryField } from 'nexus';
import type { RunFilter } from '../../src/store/runs/list.js';
import type { Run } from '../../src/store/runs/run.js';
import { type Connection, type PageArgs, pageArgs, pageById } from '../core/connection.js';
import type { Context } from '../core/context.js';
import { loadRun, loadRunCount, loadRunPage } from './loaders.js';

const listArgs = {
  ...pageArgs,
  statuses: list(
    nonNull(arg({ type: 'RunStatus', description: 'Only the runs with one of these statuses.' })),
  ),
};

function pageOfRuns(
  { scenarioId, statuses, ...page }: PageArgs & RunFilter,
  context: Context,
): Connection<Run> {
  return pageById(page, context, {
    read: async (before, limit) =>
      (await loadRunPage(context, { scenarioId, statuses, before, limit })).map((run) => [run.id, run]),
    count: () => loadRunCount(context, { scenarioId, statuses }),
  });
}

export const run = queryField('run', {
  type: 'Run',
  description: 'One run. Null where there is no such run.',
  args: { id: nonNull(idArg({ description: "The run's id." })) },
  resolve: (_, { id }, context) => loadRun(context, id),
});

export const runs = queryField('runs', {
  type: nonNull('RunConnection'),
  description: 'Runs, latest first, apart from those of studies.',
  args: { ...listArgs, scenarioId: idArg({ description: 'Only the runs of this scenario.' }) },
  resolve: (_, args, context) => pageOfRuns(args, context),
});

export const runsOfScenario = extendType({
  type: 'Scenario',
  definition(t) {
    t.nonNull.field('runs', {
      type: 'RunConnection',
      description: 'The runs of all its revisions, latest first, apart from those of studies.',
      args: listArgs,
      resolve: ({ id }, args, context) => pageOfRuns({ ...args, scenarioId: id }, context),
    });
  },
});
