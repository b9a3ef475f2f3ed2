/** From a cell to a field's value. What it cannot make sense of passes as it is, for the scenario's check to refuse. */
import { quote } from '../../scenario/messages/problems.js';
import type { Row } from '../../scenario/tables/rows.js';
import type { Field } from '../../scenario/tables/description.js';
import { parseAngle } from '../cells/angles.js';
import type { Position } from '../cells/number-reader.js';
import { parseNumber } from '../cells/numbers.js';
import { isPlaceholder, isRoundedCode, simplify, SQL_NULL, textOf } from '../cells/text.js';
import { locate, type Cell, type Sheet } from '../sheet.js';
import { measureOf } from '../units/measures.js';
import type { MeasuredColumn } from '../units/surroundings.js';
import { isKnownCode, type Reading } from './reading.js';

/** Stores the cell's value in the row: null for an empty cell, and NaN after a problem that it has reported. */
export type ReadField = (cell: Cell, rowIndex: number, row: Row) => void;

export type FieldContext = Pick<Reading, 'report' | 'numbers' | 'units' | 'known'>;

const spellings = <T>(value: T, list: string): [string, T][] => list.split(' ').map((word) => [word, value]);
const BOOLEANS = new Map([
  ...spellings(true, 'true t yes y 1 x on ja j wahr oui vrai si 是'),
  ...spellings(false, 'false f no n 0 off nein falsch non faux 否'),
]);
const CHOICE_SYNONYMS = new Map([
  ...spellings('KM', 'kilometre kilometres kilometer kilometers'),
  ...spellings('MI', 'mile miles'),
]);

type ReadCell = (cell: Cell, at: Position, row: Row) => void;

export function fieldReader(
  sheet: Sheet,
  column: MeasuredColumn,
  field: Field,
  context: FieldContext,
): ReadField {
  const { field: name, label } = column;
  const isNumber = field.type === 'number' || field.type === 'integer';
  const read = isNumber
    ? figureReader(sheet, column, field, context)
    : wordReader(sheet, name, field, context);
  return (cell, rowIndex, row) => {
    if (cell === undefined || cell === SQL_NULL) row[name] = null;
    else read(cell, [rowIndex, label], row);
  };
}

function figureReader(
  sheet: Sheet,
  column: MeasuredColumn,
  field: Extract<Field, { range: unknown }>,
  { report, numbers, units }: FieldContext,
): ReadCell {
  const name = column.field;
  const { isRatio, isLarge, subject } = measureOf(name);
  const isPercent = isRatio && column.stated.some(({ unit }) => unit.percent);
  let written: string | undefined;
  const readNumber = numbers.column(sheet, {
    isRatio,
    // A service level of 0.95 under "%" can only be the fraction.
    percentFrom: isPercent ? Number(name === 'serviceLevel') : undefined,
    max: field.range.max,
    isOptional: !field.required,
    size: isLarge ? (subject === 'money' ? 'sum' : 'large') : subject === 'quantity' ? 'count' : undefined,
    onUnit: (unit) => (written = unit),
  });
  const noteRow = units.column(sheet, column);
  const read: ReadCell = (cell, at, row) => {
    written = undefined;
    readNumber(cell, at, row, name);
    noteRow(row, at[0], written);
  };
  if (name !== 'latitude' && name !== 'longitude') return read;
  return (cell, at, row) => {
    const angle = typeof cell === 'string' && !parseNumber(cell) ? parseAngle(cell) : undefined;
    if (angle === undefined) return read(cell, at, row);
    if (typeof angle === 'object' && !angle.axis) return read(angle.degrees, at, row);
    if (typeof angle === 'object' && angle.axis === name) return void (row[name] = angle.degrees);
    const fault =
      typeof angle === 'string' ? angle : 'the columns seem to be swapped, which the option "map" can undo';
    report.fail(locate(sheet, ...at), `${quote(textOf(cell))} is not a ${name}: ${fault}.`);
    row[name] = NaN;
  };
}

function wordReader(sheet: Sheet, name: string, field: Field, { report, known }: FieldContext): ReadCell {
  // A name or a zone may be any text, but a choice or a reference cannot be "-".
  const isFree = field.type === 'text' || (field.type === 'code' && !field.references);
  return (cell, at, row) => {
    const isBroken = typeof cell === 'object' && cell.kind === 'broken';
    if (
      !field.required &&
      (isBroken || !isFree) &&
      isPlaceholder(cell) &&
      !isKnownCode(known, textOf(cell))
    ) {
      row[name] = null;
      return;
    }
    const cause = isBroken ? cell.cause : field.type === 'code' ? damageToCode(cell) : undefined;
    if (cause) report.fail(locate(sheet, ...at), cause);
    row[name] = cause ? NaN : wordOf(textOf(cell), field);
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
