/** From a cell to a field's value. What it cannot make sense of passes as it is, for the scenario's check to refuse. */
import { quote } from '../../scenario/problems.js';
import type { Row } from '../../scenario/rows.js';
import type { Field } from '../../scenario/tables.js';
import type { NumberSpec, Position } from '../cells/number-reader.js';
import { isRoundedCode, simplify, SQL_NULL, textOf } from '../cells/text.js';
import { locate, type Cell, type Sheet } from '../sheet.js';
import type { Column } from './header.js';
import { RATIO_FIELDS } from './layouts.js';
import type { Reading } from './reading.js';
import { checkUnit } from './units.js';

/** Stores the cell's value in the row: null for an empty cell, and NaN after a problem that it has reported. */
export type ReadField = (cell: Cell, rowIndex: number, row: Row) => void;

export type FieldContext = Pick<Reading, 'report' | 'numbers'>;

const spellings = <T>(value: T, list: string): [string, T][] => list.split(' ').map((word) => [word, value]);
const BOOLEANS = new Map([
  ...spellings(true, 'true t yes y 1 x on ja j wahr oui vrai si 是'),
  ...spellings(false, 'false f no n 0 off nein falsch non faux 否'),
]);
const CHOICE_SYNONYMS = new Map([
  ...spellings('KM', 'kilometre kilometres kilometer kilometers'),
  ...spellings('MI', 'mile miles'),
]);

export function fieldReader(
  sheet: Sheet,
  headerIndex: number,
  column: Column,
  field: Field,
  { report, numbers }: FieldContext,
): ReadField {
  const { field: name, label, unit } = column;
  let read: (cell: Cell, at: Position, row: Row) => void;
  if (field.type === 'number' || field.type === 'integer') {
    const spec: NumberSpec = { isRatio: RATIO_FIELDS.has(name), max: field.range.max };
    // A service level of 0.95 under "%" can only be the fraction.
    if (unit === '%' && spec.isRatio) spec.percentFrom = name === 'serviceLevel' ? 1 : 0;
    else if (unit) checkUnit(name, unit, locate(sheet, headerIndex, label), report);
    const readNumber = numbers.column(sheet, spec);
    read = (cell, at, row) => readNumber(cell, at, row, name);
  } else {
    read = (cell, at, row) => {
      const damage = field.type === 'code' ? damageToCode(cell) : undefined;
      const cause = typeof cell === 'object' && cell.kind === 'broken' ? cell.cause : damage;
      if (cause) report.fail(locate(sheet, ...at), cause);
      row[name] = cause ? NaN : wordOf(textOf(cell), field);
    };
  }
  return (cell, rowIndex, row) => {
    if (cell === undefined || cell === SQL_NULL) row[name] = null;
    else read(cell, [rowIndex, label], row);
  };
}

function wordOf(text: string, field: Field): string | boolean {
  if (field.type === 'boolean')
    return BOOLEANS.get(/^1[.,]0+$|^0[.,]0+$/.test(text) ? text[0] : simplify(text)) ?? text;
  if (field.type !== 'enum') return text;
  const word = simplify(text);
  return (
    field.values.find((value) => simplify(value) === word || CHOICE_SYNONYMS.get(word) === value) ?? text
  );
}

function damageToCode(cell: Cell): string | undefined {
  const advice = 'Format the column as text, and enter or export it again.';
  if (typeof cell === 'object' && cell.kind === 'date') {
    return `The spreadsheet has turned this code into the date ${cell.text}. ${advice}`;
  }
  // A spreadsheet keeps 15 digits.
  const rounded =
    typeof cell === 'number' ? Math.abs(cell) >= 1e15 : typeof cell === 'string' && isRoundedCode(cell);
  return rounded ? `A spreadsheet has rounded this code to ${quote(textOf(cell))}. ${advice}` : undefined;
}
