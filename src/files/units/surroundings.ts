/**
 * Gathers the unit of each column from everywhere that a sheet can state it. The nearest statement wins: the
 * header, then the cells below and above it, and then the titles, footnotes and the sheet's name.
 */
import { quote } from '../../scenario/messages/problems.js';
import { isDecoration, isPlaceholder, simplify, textOf } from '../cells/text.js';
import type { Location, Report } from '../report.js';
import { headingAt, isEmptyRow, locate, titleOf, type Cell, type Sheet } from '../sheet.js';
import type { Column, Header } from '../tables/header.js';
import type { Layout } from '../tables/layouts.js';
import { clausesOf, unitInClause } from './captions.js';
import { headerUnit, sayTheUnit, type StatedUnit } from './header-unit.js';
import { fitting, measureOf, type Measure } from './measures.js';
import { findUnitColumns } from './unit-columns.js';
import { isUnit, splitBrackets, statementIn, statesAUnit, unitStatedBy, type Unit } from './unit.js';

export interface MeasuredColumn extends Column {
  /** The nearest first. */
  stated: StatedUnit[];
  /** The columns that give each row's unit. */
  unitColumns: number[];
}

export interface Caption {
  text: string;
  at: Location;
}

export interface Surroundings {
  columns: MeasuredColumn[];
  /** The header, with the columns of units as ones that are accounted for. */
  header: Header;
  /** The rows below the header that hold units or footnotes. */
  noteRows: number[];
}

const FOOTNOTES = 5;

const textsIn = (row: Cell[]): string[] => row.filter((cell) => typeof cell === 'string').map(textOf);

/** The titles above a header, the nearest first, and then the names of the sheet and its file. */
export function captionsAbove(sheet: Sheet, headerIndex: number): Caption[] {
  const titles = sheet.rows
    .slice(0, headerIndex)
    .flatMap((row, rowIndex) =>
      isEmptyRow(row) ? [] : { text: row.map(textOf).join(' ').trim(), at: locate(sheet, rowIndex) },
    );
  const names = new Set([titleOf(sheet), sheet.sheet ?? [], titleOf({ file: sheet.file })].flat());
  return [...titles.reverse(), ...[...names].map((text) => ({ text, at: locate(sheet) }))];
}

export function surroundingsOf(
  sheet: Sheet,
  header: Header,
  chosen: Column[],
  layout: Layout,
  report: Report,
): Surroundings {
  const isFigure = ({ field }: Column): boolean => ['number', 'integer'].includes(layout.fields[field].type);
  const figures = chosen.filter(isFigure);
  const labels = chosen.filter((column) => !isFigure(column));
  const below = unitRowBelow(sheet, header.rowIndex, figures, labels);
  const above = unitRowAbove(sheet, header.rowIndex, figures);
  const footnotes = footnotesOf(sheet, header.rowIndex);
  const bracketed = labels.map(({ label, wording }) => ({
    text: wording ?? splitBrackets(label).bracketed ?? /[/\\,-](.*)/.exec(label)?.[1] ?? '',
    at: locate(sheet, header.rowIndex, label),
  }));
  const captions = [
    ...bracketed,
    ...footnotes.map((rowIndex) => ({ text: textsIn(sheet.rows[rowIndex])[0], at: locate(sheet, rowIndex) })),
    ...captionsAbove(sheet, header.rowIndex).map((caption) =>
      above !== undefined && caption.at.row === above + 1
        ? { ...caption, text: textOf(sheet.rows[above][0]) }
        : caption,
    ),
  ];

  const unitColumns = findUnitColumns(sheet, header, chosen, figures, layout);
  const columns = chosen.map((column): MeasuredColumn => {
    if (!isFigure(column)) return { ...column, stated: [], unitColumns: [] };
    const beside = [below, above].flatMap((rowIndex) =>
      rowIndex === undefined ? [] : (noteAt(sheet, rowIndex, column, report) ?? []),
    );
    const own = headerUnit(column, locate(sheet, header.rowIndex, column.label), report);
    if (own.isFinal) return { ...column, stated: [own], unitColumns: [] };
    return { ...column, stated: [own, ...beside], unitColumns: unitColumns.get(column.index) ?? [] };
  });
  const open = columns.filter((column) => isFigure(column) && !column.stated[0].isFinal);
  for (const column of open) inheritUnit(column, columns);
  applyCaptions(captions, open, layout, report);
  return {
    columns,
    header: { ...header, ignored: [...header.ignored, ...[...unitColumns.values()].flat()] },
    noteRows: [below ?? [], footnotes].flat(),
  };
}

function unitRowBelow(
  sheet: Sheet,
  headerIndex: number,
  figures: Column[],
  labels: Column[],
): number | undefined {
  const rowIndex = sheet.rows.findIndex((row, at) => at > headerIndex && !isEmptyRow(row));
  const row = sheet.rows[rowIndex] ?? [];
  const cells = figures
    .map(({ index }) => row[index])
    .filter((cell) => cell !== undefined && !isPlaceholder(cell));
  const isWording = (cell: Cell): boolean => typeof cell === 'string' && (isUnit(cell) || !/\d/.test(cell));
  const hasNoKey = labels.every(({ index }) =>
    /^(|-|units?|uom|einheit|unité|unidad|text|code|id|[[(].*)$/i.test(textOf(row[index])),
  );
  const units = cells.filter((cell) => statesAUnit(unitStatedBy(textOf(cell))));
  const isFiller =
    figures.some(({ index }) => isPlaceholder(row[index])) &&
    labels.every(({ index }) => row[index] === undefined);
  if (cells.length === 0 && isFiller) return rowIndex;
  return cells.every(isWording) && units.length > 0 && (hasNoKey || units.length > 1) ? rowIndex : undefined;
}

/** A row of units above the header has them over figures. A title starts at the side, or says more. */
function unitRowAbove(sheet: Sheet, headerIndex: number, figures: Column[]): number | undefined {
  const rowIndex = headerIndex - 1;
  const row = sheet.rows[rowIndex] ?? [];
  const notes = figures.filter(({ index }) => index > 0 && typeof row[index] === 'string');
  const fits = ({ index, field }: Column): boolean => {
    const { unit, rest } = unitStatedBy(textOf(row[index]));
    const asRate = { ...unit, per: unit.per ?? unit.span };
    return rest.split(' ').length <= 2 && Object.keys(fitting(asRate, measureOf(field))).length > 0;
  };
  const isNameAndValue = row[0] !== undefined && row[1] !== undefined && textsIn(row).length === 2;
  const isOverFigures = notes.some(fits) && !(isNameAndValue && figures.length > 1);
  return isOverFigures && figures.every(({ wording, product }) => wording !== '' || product)
    ? rowIndex
    : undefined;
}

function noteAt(sheet: Sheet, rowIndex: number, column: Column, report: Report): StatedUnit | undefined {
  const cell = headingAt(sheet, rowIndex, column.index);
  if (typeof cell !== 'string' || isPlaceholder(cell) || column.mappedUnit) return undefined;
  const text = textOf(cell).replace(/^[[(]|[\])]$/g, '');
  const note = { ...column, rank: 0, wording: `· (${text})` };
  return { ...headerUnit(note, locate(sheet, rowIndex, column.label), report), text };
}

/** Lone lines of text at the end that state a unit. */
function footnotesOf({ rows }: Sheet, headerIndex: number): number[] {
  const found: number[] = [];
  if (textsIn(rows[headerIndex]).length < 2 && rows[headerIndex].length < 3) return found;
  for (let rowIndex = rows.length - 1, seen = 0; rowIndex > headerIndex && seen < FOOTNOTES; rowIndex--) {
    const cells = rows[rowIndex].filter((cell) => cell !== undefined);
    if (cells.length === 0) continue;
    seen++;
    const text = textOf(cells[0]);
    const isNote = cells.length === 1 && /\S \S+ \S|[:*] ?\S/.test(text) && !String(cells[0]).startsWith("'");
    if (isNote && statesAUnit(statementIn(text)) && !isDecoration(text)) found.push(rowIndex);
  }
  return found;
}

/** The spread of a weekly mean is weekly too. */
function inheritUnit(column: MeasuredColumn, columns: MeasuredColumn[]): void {
  const { follows } = measureOf(column.field);
  const leader = columns.find(({ field, product }) => field === follows && product === column.product);
  if (!leader) return;
  column.stated.push(...leader.stated);
  if (column.unitColumns.length === 0) column.unitColumns = leader.unitColumns;
}

function unitSoFar({ stated }: MeasuredColumn): Unit {
  return Object.assign({}, ...stated.map(({ unit }) => unit).reverse());
}

function applyCaptions(captions: Caption[], columns: MeasuredColumn[], layout: Layout, report: Report): void {
  const fields = [...new Set(columns.map(({ field }) => field))];
  const namesOf = (field: string): string[] =>
    [...layout.headers].flatMap(([name, match]) => (match.field === field ? simplify(name) : []));
  const doubts: (() => void)[] = [];
  for (const { text, at } of captions) {
    for (const clause of clausesOf(text)) {
      const readings = fields.flatMap((field) => {
        const rivals = fields.filter((other) => other !== field).flatMap(namesOf);
        const reading = unitInClause(clause, measureOf(field), namesOf(field), rivals);
        return reading ? { field, ...reading } : [];
      });
      const scaled = readings.filter(({ unit, isDoubtful }) => unit.scale && !isDoubtful);
      const kinds = new Set(scaled.map(({ field }) => kindOf(measureOf(field))));
      for (const { field, unit, isGeneral, isDoubtful } of readings) {
        const own = columns.filter((column) => column.field === field);
        const unsaid = (aspect: keyof Unit): MeasuredColumn | undefined =>
          unit[aspect] ? own.find((column) => !unitSoFar(column)[aspect]) : undefined;
        // "Monthly" above a list of DCs need not be about their costs.
        const isUnsure =
          isDoubtful ||
          (isGeneral && unit.per && measureOf(field).subject !== 'quantity' && fields.length > 1);
        const unscaled = kinds.size > 1 && unsaid('scale');
        if (unscaled) {
          report.fail(
            at,
            `It is not clear whether ${quote(clause.trim())} holds for ${quote(unscaled.label)}. ${sayTheUnit(unscaled)}`,
          );
        } else if (!isUnsure) for (const column of own) column.stated.push({ unit, text: clause.trim(), at });
        else {
          doubts.push(() => {
            const column =
              (unit.per?.days !== 1 && !measureOf(field).follows && unsaid('per')) || unsaid('scale');
            if (column)
              report.warn(
                at,
                `${quote(column.label)} was read as it stands, though ${quote(clause.trim())} may give its unit. ${sayTheUnit(column)}`,
              );
          });
        }
      }
    }
  }
  for (const raise of doubts) raise();
}

/** Figures of one kind are of one size, so that "in thousands" holds for all of them or none. */
function kindOf({ subject, isLarge, perUnit }: Measure): string {
  return [subject, isLarge, perUnit].join();
}
