/**
 * Reads the tables of a document cell by cell. A figure that is refused becomes NaN: it then counts as given
 * and fails every comparison, so the checks across rows can go on without blaming it a second time.
 */
import { quote } from '../messages/problems.js';
import { isAbsent, isRow, type Row, rowKey } from '../tables/rows.js';
import { type Field, fieldsOf, TABLES } from '../tables/description.js';
import type { ListTableName, TableName } from '../types.js';
import type { KnownCodes } from './codes.js';
import { CORRELATION_LISTS, readCorrelationLists } from './correlation-lists.js';
import { checkFieldNames } from './field-names.js';
import type { Complain, Report } from './report.js';
import { faultOfValue } from './values.js';

type RowReader = (input: Row, complain: Complain) => Row | undefined;

/** The reader gives nothing for a row whose key is of no use. */
function rowReader(table: TableName, codes: KnownCodes): RowReader {
  const fields = fieldsOf(table);
  const names = [...fields.map(([name]) => name), ...(table === 'correlations' ? CORRELATION_LISTS : [])];
  return (input, complain) => {
    checkFieldNames(input, names, complain);
    const row: Row = {};
    let hasKey = true;
    for (const [name, field] of fields) {
      const value = input[name];
      const fault = faultOfCell(name, field, value, codes);
      if (fault === undefined) {
        // -0 would not come back from JSON or Postgres as it went in.
        if (!isAbsent(value)) row[name] = value === 0 ? 0 : value;
        continue;
      }
      complain([name], fault);
      if (TABLES[table].key.includes(name)) hasKey = false;
      else if (field.type === 'number' || field.type === 'integer') row[name] = NaN;
    }
    if (table === 'correlations') Object.assign(row, readCorrelationLists(input, codes, complain));
    return hasKey ? row : undefined;
  };
}

function faultOfCell(name: string, field: Field, value: unknown, codes: KnownCodes): string | undefined {
  if (isAbsent(value)) return field.required ? `${name} is required.` : undefined;
  const fault = faultOfValue(field, value);
  if (fault !== undefined) return `${name} ${fault}`;
  return field.type === 'code' && field.references
    ? codes.faultOf(field.references, value as string)
    : undefined;
}

export function readSettings(input: unknown, codes: KnownCodes, report: Report): Row {
  if (isRow(input)) return rowReader('settings', codes)(input, report.about('settings', input)) ?? {};
  if (!isAbsent(input)) report.add(['settings'], `settings must be one object, but is ${quote(input)}.`);
  return {};
}

/** The rows whose keys are sound, or nothing where the table is required and missing, or is no list. */
export function readTable(
  table: ListTableName,
  input: unknown,
  codes: KnownCodes,
  report: Report,
): Row[] | undefined {
  if (!Array.isArray(input)) {
    if (!isAbsent(input)) report.add([table], `${table} must be a list of rows, but is ${quote(input)}.`);
    else if (TABLES[table].required)
      report.add([table], `The table ${table} is required. It may be an empty list.`);
    else return [];
    return undefined;
  }
  const read = rowReader(table, codes);
  const keys = new Set<string>();
  const rows = Array.from(input, (given: unknown, index) => {
    if (!isRow(given)) {
      report.add([table, index], `A row of ${table} must be an object, but this is ${quote(given)}.`);
      return undefined;
    }
    const complain = report.about(table, given, index);
    const row = read(given, complain);
    if (!row) return undefined;
    if (keys.size < keys.add(rowKey(table, row)).size) return row;
    complain([TABLES[table].key[0]], 'The key is repeated: an earlier row has the same one.');
    return undefined;
  });
  report.remember(table, rows);
  return rows.filter((row) => row !== undefined);
}
