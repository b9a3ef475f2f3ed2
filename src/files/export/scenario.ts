/** A scenario as tables, from which an import gives the same scenario again. */
import { rowsOf, type Row } from '../../scenario/tables/rows.js';
import { TABLE_NAMES, TABLES, type Field } from '../../scenario/tables/description.js';
import type { Correlation, Scenario } from '../../scenario/types.js';
import { protectText } from '../cells/text.js';
import { DOCUMENT_FIELDS, LAYOUTS } from '../tables/layouts.js';
import type { OutputCell, OutputTable } from './table.js';

export function scenarioTables(scenario: Scenario): OutputTable[] {
  const { correlations } = scenario;
  const pairs = correlations.flatMap(({ product, pairs = [] }) =>
    pairs.map((pair) => ({ product, ...pair })),
  );
  return [
    fieldTable('scenario', DOCUMENT_FIELDS, [{ ...scenario }]),
    ...TABLE_NAMES.map((table) => fieldTable(table, TABLES[table].fields, rowsOf(scenario, table))),
    fieldTable('pairs', LAYOUTS.pairs.fields, pairs),
    ...correlations.filter(({ covariance }) => covariance).map(matrixTable),
  ];
}

function fieldTable(name: string, described: Record<string, Field>, rows: Row[]): OutputTable {
  const fields = Object.entries(described);
  const cells = new Map<string, string>();
  const cellOf = (value: unknown, field: Field): OutputCell => {
    if (typeof value !== 'string') return value as OutputCell;
    if (field.type !== 'code') return protectText(value, false);
    if (!cells.has(value)) cells.set(value, protectText(value, true));
    return cells.get(value);
  };
  return {
    name,
    columns: fields.map(([name, field]) => ({
      name,
      isText: field.type === 'code' || field.type === 'text',
      hint: field.description,
      choices:
        field.type === 'enum' ? field.values : field.type === 'boolean' ? ['TRUE', 'FALSE'] : undefined,
    })),
    rows: rows.map((row) => fields.map(([name, field]) => cellOf(row[name], field))),
  };
}

/** A code may hold what no name of a sheet or file can, so the product stands in a column too. */
function matrixTable(
  { product, retailers = [], covariance = [] }: Correlation,
  position: number,
): OutputTable {
  const codes = retailers.map((code) => protectText(code, true));
  return {
    name: /^[a-z][a-z\d_-]{0,19}$/.test(product) ? `covariance-${product}` : `covariance-${position + 1}`,
    columns: ['product', 'retailer', ...codes].map((name, index) => ({ name, isText: index < 2 })),
    rows: covariance.map((row, index) => [protectText(product, true), codes[index], ...row]),
  };
}

/** JSON with a row on each line, which people can read and version control can compare. */
export function scenarioJson(document: object): string {
  const list = (items: unknown[], indent: string, write: (item: unknown) => string): string =>
    items.length === 0
      ? '[]'
      : `[\n${items.map((item) => `${indent}  ${write(item)}`).join(',\n')}\n${indent}]`;
  const row = (item: unknown): string => {
    const { covariance, ...rest } = item as Correlation;
    if (!covariance) return JSON.stringify(item);
    return `${JSON.stringify(rest).slice(0, -1)},"covariance":${list(covariance, '    ', JSON.stringify)}}`;
  };
  const members = Object.entries(document)
    .filter(([, value]) => value !== undefined)
    .map(
      ([name, value]) =>
        `  "${name}": ${Array.isArray(value) ? list(value, '  ', row) : JSON.stringify(value)}`,
    );
  return `{\n${members.join(',\n')}\n}\n`;
}
