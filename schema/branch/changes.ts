import { type core, enumType, extendType, inputObjectType, objectType, scalarType } from 'nexus';
import type { Reason } from '../../src/analysis/diagnosis/reason.js';
import { FILTER_FIELDS, FILTERS } from '../../src/scenario/changes/types.js';
import { TABLE_NAMES, TABLES } from '../../src/scenario/tables/description.js';
import { source } from '../core/source.js';

function asFieldValue(value: unknown): unknown {
  if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
  throw new TypeError('A FieldValue is a number, a boolean, or text such as "CLOSED".');
}

export const FieldValue = scalarType({
  name: 'FieldValue',
  description:
    'The value of a table\'s field: a number, a boolean, or text, such as the enumeration\'s name "CLOSED".',
  sourceType: source('src/scenario/tables/rows', 'Cell'),
  parseValue: asFieldValue,
});

export const ScenarioTable = enumType({
  name: 'ScenarioTable',
  description: 'One of the tables of a scenario.',
  members: TABLE_NAMES.map((table) => ({
    name: table.toUpperCase(),
    value: table,
    description: TABLES[table].description,
  })),
});

export const ChangeOperation = enumType({
  name: 'ChangeOperation',
  description: 'What to do with the value in force, be it given, inherited or a default.',
  members: [
    { name: 'SET', description: 'Replace it. Null resets the field, which lifts a capacity, for example.' },
    { name: 'MULTIPLY', description: 'Multiply it: 1.2 raises it by 20%.' },
    { name: 'ADD', description: 'Add to it, or with a negative value take from it.' },
  ],
});

/** A type that is both given and shown: `<name>Input` and `<name>`, with the same fields. */
export function inputAndOutput(
  name: string,
  description: string,
  sourceType: string,
  definition: (t: core.InputDefinitionBlock<string>, parameter: 'ParameterInput') => void,
): object[] {
  return [
    inputObjectType({
      name: `${name}Input`,
      description,
      definition: (t) => definition(t, 'ParameterInput'),
    }),
    objectType({
      name,
      description,
      sourceType,
      definition: (t) => definition(t as never, 'Parameter' as never),
    }),
  ];
}

export const parameterTypes = inputAndOutput(
  'Parameter',
  'One field of one table, in the rows that match: all of them, where no filter is given.',
  source('src/scenario/changes/apply', 'Parameter'),
  (t) => {
    t.nonNull.field('table', { type: 'ScenarioTable', description: 'The table.' });
    t.nonNull.string('field', { description: 'The name of the field, as in the scenario format: "stdDev".' });
    for (const filter of FILTERS) {
      t.list.nonNull.string(filter, {
        description: `Only the rows whose ${FILTER_FIELDS[filter]} is one of these.`,
      });
    }
  },
);

export const changeTypes = inputAndOutput(
  'Change',
  'A change to a scenario. One that matches nothing, or cannot apply, is an error.',
  source('src/scenario/changes/apply', 'Change'),
  (t, parameter) => {
    t.nonNull.field('parameter', { type: parameter, description: 'What to change.' });
    t.nonNull.field('operation', { type: 'ChangeOperation', description: 'How to change it.' });
    t.field('value', {
      type: 'FieldValue',
      description: 'The new value, factor or amount. Setting null resets the field.',
    });
  },
);

export const remedy = extendType({
  type: 'Reason',
  definition(t) {
    t.nonNull.list.nonNull.field('remedy', {
      type: 'Change',
      description: 'Changes that remove this obstacle, ready for branchScenario. Empty where none is known.',
      resolve: (reason) => (reason as Reason).remedy,
    });
    t.nonNull.boolean('remedyChecked', {
      description:
        'Whether a plan was found with the remedy made. It then removes the obstacles of all the other reasons too.',
      resolve: (reason) => Boolean((reason as Reason).remedyChecked),
    });
  },
});
