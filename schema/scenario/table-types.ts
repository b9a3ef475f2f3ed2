/** The GraphQL type of each table's rows, derived from TABLES. */
import { type core, enumType, objectType } from 'nexus';
import { defaultOf } from '../../src/scenario/tables/fields.js';
import { LIST_TABLE_NAMES } from '../../src/scenario/tables/rows.js';
import { type Field, fieldsOf, TABLE_NAMES, TABLES } from '../../src/scenario/tables/description.js';
import type { TableName } from '../../src/scenario/types.js';
import type { RevisionRef } from '../../src/store/scenarios/find.js';
import { connectionType } from '../core/connection.js';
import type { Context } from '../core/context.js';
import { source } from '../core/source.js';
import { loadByCode } from './loaders.js';

type AnyRow = Record<string, unknown> & { at: RevisionRef };

/** Nexus knows each name as a type of its own, and one will do for all. */
export function rowTypeOf(table: TableName): 'Product' {
  return TABLES[table].rowName as 'Product';
}

/** Where a field's default does not hold, because something else decides. The field is null there. */
const DEFAULT_YIELDS: Record<string, { to: string; when: (row: AnyRow) => boolean }> = {
  'products.serviceLevel': { to: 'safetyFactor is given', when: (row) => row.safetyFactor !== undefined },
  'lanes.status': { to: "a product's row inherits it", when: (row) => row.product !== undefined },
};

const SCALARS = {
  text: 'String',
  code: 'String',
  number: 'Float',
  integer: 'Int',
  boolean: 'Boolean',
} as const;

export function scalarOf(field: Field): core.GetGen<'allInputTypes'> & core.GetGen<'allOutputTypes'> {
  return (field.type === 'enum' ? field.enumName : SCALARS[field.type]) as 'String';
}

function defineField(
  t: core.ObjectDefinitionBlock<string>,
  table: TableName,
  name: string,
  field: Field,
): void {
  if (field.type === 'code' && field.references) {
    const { references } = field;
    (field.required ? t.nonNull : t).field(name, {
      type: rowTypeOf(references),
      description: field.description.replace('The code of the', 'The'),
      resolve: (row: AnyRow, _: unknown, context: Context) =>
        row[name] === undefined ? null : loadByCode(context, references, row.at, row[name] as string),
    });
    return;
  }
  const fallback = defaultOf(field);
  const yields = DEFAULT_YIELDS[`${table}.${name}`];
  (field.required || (fallback !== undefined && !yields) ? t.nonNull : t).field(name, {
    type: scalarOf(field),
    description: field.description + (yields ? ` Null where ${yields.to}.` : ''),
    resolve: (row: AnyRow) => row[name] ?? (yields?.when(row) ? null : fallback),
  });
}

function rowType(table: TableName): core.NexusObjectTypeDef<string> {
  const fields = fieldsOf(table);
  return objectType<string>({
    name: rowTypeOf(table),
    description: `${TABLES[table].description} A field that the row leaves out shows its default, else null.`,
    sourceType: source('schema/scenario/loaders', `RowView<'${table}'>`),
    definition(t) {
      for (const [name, field] of fields) defineField(t, table, name, field);
      t.nonNull.list.nonNull.string('givenFields', {
        description: 'The fields that this row sets. The others take their defaults, or inherit.',
        resolve: (row: AnyRow) => fields.map(([name]) => name).filter((name) => row[name] !== undefined),
      });
    },
  });
}

const enums = TABLE_NAMES.flatMap(fieldsOf).flatMap(([, field]) =>
  field.type === 'enum'
    ? enumType({ name: field.enumName, description: field.description, members: field.values })
    : [],
);

export const tableTypes = [
  enums,
  TABLE_NAMES.map(rowType),
  LIST_TABLE_NAMES.map((table) => connectionType(rowTypeOf(table))),
];
