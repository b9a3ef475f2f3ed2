/** Finds a table's header among title rows, and gives each column its field. */
import { quote } from '../../scenario/messages/problems.js';
import { didYouMean } from '../../scenario/messages/suggest.js';
import { simplify, textOf } from '../cells/text.js';
import type { Report } from '../report.js';
import { columnLetters, isEmptyRow, locate, type Cell, type Sheet } from '../sheet.js';
import { fitting, measureOf } from '../units/measures.js';
import { splitBrackets, statementIn } from '../units/unit.js';
import { SUBJECTS } from '../units/vocabulary.js';
import type { ColumnMap } from './column-map.js';
import type { Layout } from './layouts.js';

export interface Column {
  index: number;
  /** The header as written, or the column's letter. */
  label: string;
  field: string;
  rank: number;
  /** The part of the header that can state a unit, where that is not all of it. */
  wording?: string;
  /** Where each product has columns of its own. */
  product?: string;
  /** The user has mapped it to the field that it would have had anyway. */
  isConfirmed?: boolean;
  /** The unit that the user's mapping gives. */
  mappedUnit?: string;
}

export interface Header {
  rowIndex: number;
  columns: Column[];
  /** Columns that the user's mapping skips. */
  ignored: number[];
}

const ROWS_SEARCHED = 50;
export const MAPPED = -1;
/** A header that is known only without its unit yields to any that is known as it stands. */
export const INEXACT = 1000;
/** How a pivot table heads its figures. */
export const AGGREGATE = /^(sum|summe|somme|suma|somma|som|soma) (of|von|de|di|van) /i;

/** The first rows that have anything in them. */
export function topRows({ rows }: Sheet): number[] {
  const found: number[] = [];
  for (let index = 0; index < rows.length && found.length < ROWS_SEARCHED; index++) {
    if (!isEmptyRow(rows[index])) found.push(index);
  }
  return found;
}

export function labelOf(row: readonly Cell[], index: number): string {
  return textOf(row[index]) || columnLetters(index);
}

/** Null for a column that the user skips. */
export function matchColumn(
  cell: Cell,
  index: number,
  layout: Layout,
  map: ColumnMap,
): Column | null | undefined {
  const label = textOf(cell);
  if (label === '' || label.length > 200) return undefined;
  const mapped = map.fieldFor(label, layout);
  if (mapped?.field === null) return null;
  const match = /\p{L}/u.test(label) ? matchLabel(label, layout) : undefined;
  if (!mapped) return match && { index, label, ...match };
  return {
    index,
    label,
    field: mapped.field,
    rank: MAPPED,
    mappedUnit: mapped.unit,
    isConfirmed: match?.field === mapped.field,
  };
}

function matchLabel(label: string, layout: Layout): Pick<Column, 'field' | 'rank'> | undefined {
  const { name } = splitBrackets(label.replace(AGGREGATE, ''));
  const match =
    layout.headers.get(simplify(label)) ??
    layout.headers.get(simplify(name)) ??
    matchWithoutUnit(name, layout);
  if (match || !('distance' in layout.fields)) return match;
  // A lane has one distance, whatever else its header says.
  const { unit, rest } = statementIn(label);
  const isDistance =
    (unit.distance || SUBJECTS.distance.test(rest) || /kilomet/.test(rest)) &&
    !unit.per &&
    !unit.perDistance &&
    !unit.currency;
  return isDistance &&
    !SUBJECTS.money.test(rest) &&
    !/max|min\b|air|luft|straight|crow|round|return/.test(rest)
    ? { field: 'distance', rank: 2 * INEXACT }
    : undefined;
}

/** "Weekly demand", "Lead time in weeks", "Road km". The unit must be one that the field can have. */
function matchWithoutUnit(name: string, { headers }: Layout): Pick<Column, 'field' | 'rank'> | undefined {
  const { unit, rest, isVague } = statementIn(name);
  const aspects = Object.keys(unit).length;
  if (aspects === 0 || isVague) return undefined;
  const implied = unit.distance
    ? 'distance'
    : unit.per && unit.pack
      ? 'mean'
      : /^(days|hours|tage|stunden|jours|heures)$/i.test(name)
        ? 'transit'
        : '';
  const match = headers.get(simplify(rest) || implied);
  const fits = match && Object.keys(fitting(unit, measureOf(match.field))).length === aspects;
  return fits ? { field: match.field, rank: INEXACT + match.rank } : undefined;
}

export function headerAt(sheet: Sheet, rowIndex: number, layout: Layout, map: ColumnMap): Header {
  const header: Header = { rowIndex, columns: [], ignored: [] };
  sheet.rows[rowIndex].forEach((cell, index) => {
    const column =
      typeof cell === 'string' && /\D/.test(cell) ? matchColumn(cell, index, layout, map) : undefined;
    if (column) header.columns.push(column);
    else if (column === null) header.ignored.push(index);
  });
  return header;
}

export function fieldsIn({ columns }: Header): Set<string> {
  return new Set(columns.map(({ field }) => field));
}

/** The first of the rows that name the most fields. */
export function findHeader(sheet: Sheet, layout: Layout, map: ColumnMap): Header | undefined {
  let best: Header | undefined;
  for (const rowIndex of topRows(sheet)) {
    const header = headerAt(sheet, rowIndex, layout, map);
    if (fieldsIn(header).size > (best ? fieldsIn(best).size : 0)) best = header;
  }
  return best;
}

/** One column for each field. Two with the same claim are an error, since either might be meant. */
export function chooseColumns(sheet: Sheet, { rowIndex, columns }: Header, report: Report): Column[] {
  const chosen = new Map<string, Column>();
  for (const column of columns.toSorted((a, b) => a.rank - b.rank)) {
    const rival = chosen.get(column.field);
    const at = locate(sheet, rowIndex, column.label);
    if (!rival) chosen.set(column.field, column);
    else if (rival.rank < column.rank)
      report.warn(at, `Skipped: ${column.field} is read from ${quote(rival.label)}.`);
    else {
      const both = `${columnLetters(rival.index)} and ${columnLetters(column.index)}`;
      report.fail(at, `Columns ${both} both give ${column.field}. Remove or rename one.`);
    }
  }
  return [...chosen.values()];
}

export function warnOfUnknownColumns(
  sheet: Sheet,
  header: Header,
  body: readonly number[],
  expected: readonly string[],
  report: Report,
): void {
  const row = sheet.rows[header.rowIndex];
  const known = new Set([...header.columns.map(({ index }) => index), ...header.ignored]);
  const width = body.reduce((widest, index) => Math.max(widest, sheet.rows[index].length), row.length);
  for (let index = 0; index < width; index++) {
    if (known.has(index)) continue;
    const at = locate(sheet, header.rowIndex, labelOf(row, index));
    if (row[index] !== undefined) {
      const { per, span } = statementIn(textOf(row[index])).unit;
      const time = /[([]/.test(textOf(row[index])) ? (per ?? span) : undefined;
      const conversion =
        time && time.days !== 1 ? `, and converts ${time.name}s to days where the field counts days` : '';
      const hint =
        didYouMean(textOf(row[index]), expected) || ` The option "map" can give it a field${conversion}.`;
      report.warn(
        { ...at, code: 'UNKNOWN_COLUMN' },
        `Skipped the unknown column ${quote(textOf(row[index]))}.${hint}`,
      );
    } else if (body.some((rowIndex) => sheet.rows[rowIndex][index] !== undefined)) {
      report.warn(at, 'Skipped a column that has no header.');
    }
  }
}
