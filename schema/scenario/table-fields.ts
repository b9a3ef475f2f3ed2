/** A scenario's tables as fields that can be paged, searched and filtered, at any revision. */
import { type core, extendType, intArg, list, nonNull, stringArg } from 'nexus';
import { type Filter, FILTER_FIELDS, FILTERS } from '../../src/scenario/changes/types.js';
import { InputError, invalid } from '../../src/scenario/messages/problems.js';
import { LIST_TABLE_NAMES } from '../../src/scenario/tables/rows.js';
import { TABLES } from '../../src/scenario/tables/description.js';
import type { ListTableName } from '../../src/scenario/types.js';
import type { ScenarioView } from '../../src/store/scenarios/find.js';
import { type Connection, type PageArgs, pageArgs, pageByNumber } from '../core/connection.js';
import type { Context } from '../core/context.js';
import { loadRowCount, loadRows, revisionOf } from './loaders.js';
import { rowTypeOf } from './table-types.js';

interface TableArgs extends PageArgs, Partial<Record<Filter | 'codes', string[] | null>> {
  revision?: number | null;
  offset?: number | null;
  search?: string | null;
}

export const revisionArg = intArg({ description: 'The revision to read. By default, the one being viewed.' });

/** Each key column with the argument that filters it. */
function filtersOf(table: ListTableName): [column: string, filter: Filter | 'codes'][] {
  return TABLES[table].key.map((column) => [
    column,
    FILTERS.find((filter) => FILTER_FIELDS[filter] === column) ?? 'codes',
  ]);
}

function argsOf(table: ListTableName): core.ArgsRecord {
  const filters = filtersOf(table).map(([column, filter]) => [
    filter,
    list(nonNull(stringArg({ description: `Only the rows whose ${column} is one of these.` }))),
  ]);
  return {
    ...pageArgs,
    offset: intArg({ description: 'How many rows to skip first, for jumping into a long table.' }),
    revision: revisionArg,
    search: stringArg({ description: 'Only the rows with this text, in any case, in a code or their name.' }),
    ...Object.fromEntries(filters),
  };
}

function pageOfTable(
  table: ListTableName,
  scenario: ScenarioView,
  args: TableArgs,
  context: Context,
): Connection<object> {
  const offset = args.offset ?? 0;
  if (offset < 0) throw new InputError([invalid(['offset'], 'An offset cannot be negative.')]);
  const at = revisionOf(scenario, args.revision);
  const codes = Object.fromEntries(filtersOf(table).map(([column, filter]) => [column, args[filter]]));
  const selection = { ...at, search: args.search, codes };
  return pageByNumber(args, context, {
    async read(after, limit) {
      const rows = await loadRows(context, table, { ...selection, after, offset, limit });
      return rows.map(({ position, row }) => [position, { ...row, at }]);
    },
    count: () => loadRowCount(context, table, selection),
  });
}

export const tableFields = extendType({
  type: 'Scenario',
  definition(t) {
    t.nonNull.field('settings', {
      type: 'Settings',
      description: TABLES.settings.description,
      args: { revision: revisionArg },
      async resolve(scenario, { revision }, context) {
        const at = revisionOf(scenario, revision);
        const [found] = await loadRows(context, 'settings', at);
        return { ...found?.row, at };
      },
    });
    for (const table of LIST_TABLE_NAMES) {
      t.nonNull.field(table, {
        type: `${rowTypeOf(table)}Connection`,
        description: `${TABLES[table].description} Rows keep the order in which they were given.`,
        args: argsOf(table),
        resolve: (scenario, args, context) => pageOfTable(table, scenario, args, context) as never,
      });
    }
  },
});
