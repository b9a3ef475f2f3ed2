/** An empty workbook, whose first sheet explains the others. */
import { emptyScenario } from '../../scenario/check.js';
import { STARTING_SETTINGS } from '../../scenario/in-force/defaults.js';
import { defaultOf } from '../../scenario/tables/fields.js';
import { TABLES, type Field } from '../../scenario/tables/description.js';
import { DOCUMENT_FIELDS, LAYOUTS } from '../tables/layouts.js';
import { GUIDE_SHEET } from '../tables/read-sheets.js';
import { scenarioTables } from './scenario.js';
import { tableOf, type OutputTable } from './table.js';

type GuideRow = {
  sheet: string;
  column?: string;
  required?: string;
  values?: string;
  default?: string | number;
  meaning: string;
};

const NOTES: GuideRow[] = [
  {
    sheet: 'all',
    meaning: 'Fill in products, dcs, retailers and demand. The other sheets may stay empty, or be deleted.',
  },
  { sheet: 'all', meaning: 'An empty cell means the default. Columns that you do not need may be deleted.' },
  {
    sheet: 'demand',
    meaning: 'In place of these columns, there may be a retailer column and a column for each product.',
  },
  {
    sheet: 'covariance',
    meaning:
      'For a full matrix, add a sheet such as "covariance milk", with the retailers across the top and down the side.',
  },
];

function valuesOf(field: Field): string {
  if (field.type === 'enum') return field.values.join(', ');
  if (field.type === 'boolean') return 'TRUE, FALSE';
  if (field.type === 'text') return 'text';
  if (field.type === 'code') return field.references ? `a code from ${field.references}` : 'text';
  const { min, max, excludesMin, excludesMax } = field.range;
  const upTo = max === undefined ? '' : ` to ${excludesMax ? 'below ' : ''}${max}`;
  return `${field.type === 'integer' ? 'whole number' : 'number'} ${excludesMin ? 'above' : 'from'} ${min}${upTo}`;
}

function shownDefault(field: Field): string | number | undefined {
  const fallback = defaultOf(field);
  return typeof fallback === 'boolean' ? String(fallback).toUpperCase() : fallback;
}

function explain(
  sheet: string,
  { description, fields }: { description: string; fields: Record<string, Field> },
): GuideRow[] {
  const columns = Object.entries(fields).map(([column, field]) => ({
    sheet,
    column,
    required: field.required ? 'yes' : undefined,
    values: column === 'code' ? 'text, unique' : valuesOf(field),
    default: shownDefault(field),
    meaning: field.description,
  }));
  return [{ sheet, meaning: description }, ...columns];
}

export function templateTables(): OutputTable[] {
  const sheets = {
    scenario: { description: 'The scenario as a whole.', fields: DOCUMENT_FIELDS },
    ...TABLES,
    pairs: LAYOUTS.pairs,
  };
  const guide = [...NOTES, ...Object.entries(sheets).flatMap(([sheet, table]) => explain(sheet, table))];
  return [
    tableOf(GUIDE_SHEET, guide, ['sheet', 'column', 'required', 'values', 'default', 'meaning']),
    ...scenarioTables({ ...emptyScenario('New scenario'), settings: STARTING_SETTINGS }),
  ];
}
