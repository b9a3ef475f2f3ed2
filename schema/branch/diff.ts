import { arg, enumType, inputObjectType, nonNull, objectType, queryField } from 'nexus';
import { FILTER_FIELDS } from '../../src/scenario/changes/types.js';
import { type DiffOverview, MOST_FIELDS_SHOWN } from '../../src/scenario/edits/diff-view.js';
import type { Scenario } from '../../src/scenario/types.js';
import { requireScenario } from '../../src/store/scenarios/find.js';
import { storedScenario } from '../../src/store/scenarios/read.js';
import { type Call, tasks } from '../../src/threads/call.js';
import { inThread } from '../../src/threads/pool.js';
import { connectionType, pageArgs, pageByNumber } from '../core/connection.js';
import { source } from '../core/source.js';

export interface DiffView extends DiffOverview {
  before: Call<Scenario>;
  after: Call<Scenario>;
}

export const RevisionInput = inputObjectType({
  name: 'RevisionInput',
  description: 'One revision of one scenario.',
  definition(t) {
    t.nonNull.id('id', { description: "The scenario's id." });
    t.int('revision', { description: 'By default, the latest.' });
  },
});

export const diffScenarios = queryField('diffScenarios', {
  type: nonNull('ScenarioDiff'),
  description: 'What differs between any two scenarios or revisions, row by row and field by field.',
  args: {
    before: nonNull(arg({ type: 'RevisionInput', description: 'The one to start from.' })),
    after: nonNull(arg({ type: 'RevisionInput', description: 'The one to compare with it.' })),
  },
  async resolve(_, args, { db }) {
    const [before, after] = await Promise.all(
      (['before', 'after'] as const).map(async (side) => {
        const { id, revision } = await requireScenario(db, args[side].id, {
          revision: args[side].revision,
          path: [side, 'id'],
        });
        return storedScenario(db, id, revision);
      }),
    );
    return { before, after, ...(await inThread(tasks.diffOverview(before, after))) };
  },
});

export const ScenarioDiff = objectType({
  name: 'ScenarioDiff',
  description: 'The differences between two scenarios. Rows are matched by key, whatever their order.',
  sourceType: source('schema/branch/diff', 'DiffView'),
  definition(t) {
    t.nonNull.list.nonNull.field('fields', {
      type: 'FieldDiff',
      description: 'The name and description, if they differ.',
    });
    t.nonNull.list.nonNull.field('tables', {
      type: 'TableDiff',
      description: 'A count for each table that differs.',
    });
    t.nonNull.field('rows', {
      type: 'RowDiffConnection',
      description: 'The rows that differ, table by table.',
      args: {
        ...pageArgs,
        table: arg({ type: 'ScenarioTable', description: 'Only the rows of this table.' }),
      },
      resolve: ({ before, after, tables }, { table = null, ...page }, context) =>
        pageByNumber(page, context, {
          async read(offset = 0, limit) {
            const rows = await inThread(tasks.diffPage(before, after, table, offset, limit));
            return rows.map((row, index) => [offset + index + 1, row]);
          },
          count: () =>
            tables
              .filter((each) => table === null || each.table === table)
              .reduce((count, { added, changed, removed }) => count + added + changed + removed, 0),
        }),
    });
  },
});

export const TableDiff = objectType({
  name: 'TableDiff',
  description: 'How many rows of a table differ.',
  definition(t) {
    t.nonNull.field('table', { type: 'ScenarioTable', description: 'The table.' });
    t.nonNull.int('added', { description: 'Rows that only the later scenario has.' });
    t.nonNull.int('changed', { description: 'Rows that both have, with different fields.' });
    t.nonNull.int('removed', { description: 'Rows that only the earlier scenario has.' });
  },
});

export const DiffKind = enumType({
  name: 'DiffKind',
  description: 'How a row differs.',
  members: [
    { name: 'ADDED', description: 'Only the later scenario has it.' },
    { name: 'CHANGED', description: 'Both have it, with different fields.' },
    { name: 'REMOVED', description: 'Only the earlier scenario has it.' },
  ],
});

export const RowDiff = objectType({
  name: 'RowDiff',
  description:
    'A row that differs. Its key is as much of product, dc, retailer, plant and zone as its table has.',
  sourceType: source('src/scenario/edits/diff-view', 'ShownRowDiff'),
  definition(t) {
    t.nonNull.field('table', { type: 'ScenarioTable', description: 'Its table.' });
    t.nonNull.field('kind', { type: 'DiffKind', description: 'How it differs.' });
    for (const part of Object.values(FILTER_FIELDS)) {
      t.string(part, { description: `The ${part} in its key.`, resolve: ({ key }) => key[part] ?? null });
    }
    t.nonNull.list.nonNull.field('fields', {
      type: 'FieldDiff',
      description: `The fields that differ. Of a correlation entry's cells, the first ${MOST_FIELDS_SHOWN}.`,
    });
    t.nonNull.int('fieldCount', { description: 'How many fields and cells differ in all.' });
  },
});

export const FieldDiff = objectType({
  name: 'FieldDiff',
  description:
    'A field that differs. Null stands for one that is unset, and so takes its default or inherits.',
  definition(t) {
    t.nonNull.string('field', { description: 'Its name.' });
    t.list.nonNull.string('retailers', {
      description: 'For "pairs" and "covariance", the two retailers of the cell.',
    });
    t.field('before', { type: 'FieldValue', description: 'Its value in the earlier scenario.' });
    t.field('after', { type: 'FieldValue', description: 'Its value in the later scenario.' });
  },
});

export const rowDiffConnection = connectionType('RowDiff');
