/** The inputs that upsert and remove each table's rows, derived from TABLES. */
import { type core, extendInputType, inputObjectType } from 'nexus';
import { defaultOf } from '../../src/scenario/tables/fields.js';
import { LIST_TABLE_NAMES } from '../../src/scenario/tables/rows.js';
import { fieldsOf, TABLE_NAMES, TABLES } from '../../src/scenario/tables/description.js';
import type { TableName } from '../../src/scenario/types.js';
import { rowTypeOf, scalarOf } from './table-types.js';

function defineFields(t: core.InputDefinitionBlock<string>, table: TableName, keyOnly: boolean): void {
  for (const [name, field] of fieldsOf(table)) {
    const inKey = TABLES[table].key.includes(name);
    if (keyOnly && !inKey) continue;
    const fallback = defaultOf(field);
    (inKey && field.required ? t.nonNull : t).field(name, {
      type: scalarOf(field),
      description: field.description + (fallback === undefined ? '' : ` Default ${fallback}.`),
    });
  }
}

function definePairKey<Name extends string>(t: core.InputDefinitionBlock<Name>): void {
  t.nonNull.string('a', { description: 'The code of one retailer.' });
  t.nonNull.string('b', { description: 'The code of the other. Their order does not matter.' });
}

export const rowInputs = TABLE_NAMES.map((table) =>
  inputObjectType<string>({
    name: `${rowTypeOf(table)}Input`,
    description: `What to set in ${table}. A field left out stays as it is, and null resets it.`,
    definition: (t) => defineFields(t, table, false),
  }),
);

export const keyInputs = LIST_TABLE_NAMES.map((table) =>
  inputObjectType<string>({
    name: `${rowTypeOf(table)}KeyInput`,
    description: `The key of one row of ${table}.`,
    definition: (t) => defineFields(t, table, true),
  }),
);

export const CorrelationPairInput = inputObjectType({
  name: 'CorrelationPairInput',
  description: 'The correlation of two retailers, which replaces the uniform one.',
  definition(t) {
    definePairKey(t);
    t.nonNull.float('correlation', { description: 'From -1 to 1.' });
  },
});

export const CorrelationPairKeyInput = inputObjectType({
  name: 'CorrelationPairKeyInput',
  description: "One pair of a product's correlation entry.",
  definition(t) {
    t.nonNull.string('product', { description: 'The code of the product.' });
    definePairKey(t);
  },
});

export const correlationListInputs = extendInputType({
  type: 'CorrelationInput',
  definition(t) {
    t.list.nonNull.field('pairs', {
      type: 'CorrelationPairInput',
      description: 'Pairs to upsert. Null removes them all.',
    });
    t.list.nonNull.string('retailers', {
      description: 'The retailers of a full matrix. An entry is replaced whole when its form changes.',
    });
    t.list.nonNull.list.nonNull.float('covariance', {
      description: 'A full symmetric matrix, in the order of `retailers`.',
    });
  },
});

export const RemoveRowsInput = inputObjectType({
  name: 'RemoveRowsInput',
  description:
    'Rows to remove, by key. What refers to a removed product, DC, retailer or plant goes with it.',
  definition(t) {
    for (const table of LIST_TABLE_NAMES) {
      t.list.nonNull.field(table, { type: `${rowTypeOf(table)}KeyInput`, description: `Rows of ${table}.` });
    }
    t.list.nonNull.field('correlationPairs', {
      type: 'CorrelationPairKeyInput',
      description: 'Single pairs of correlation entries.',
    });
  },
});

/** A list for each table, and the settings. */
export function tableInputFields<Name extends string>(t: core.InputDefinitionBlock<Name>): void {
  t.field('settings', { type: 'SettingsInput', description: 'Settings to change.' });
  for (const table of LIST_TABLE_NAMES) {
    t.list.nonNull.field(table, {
      type: `${rowTypeOf(table)}Input`,
      description: `Rows of ${table} to upsert by key.`,
    });
  }
}
