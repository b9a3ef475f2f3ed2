/** Recognises a matrix with DCs down the side and retailers across, or the other way, and what its cells hold. */
import { mayBeTotalLabel, simplify, textOf } from '../cells/text.js';
import type { Sheet } from '../sheet.js';
import { captionsAbove } from '../units/surroundings.js';
import { statementIn } from '../units/unit.js';
import { SUBJECTS } from '../units/vocabulary.js';
import { CELLS } from './column-map.js';
import { matchColumn, topRows, type Column } from './header.js';
import { LAYOUTS } from './layouts.js';
import { codeFinder, isKnownCode, type FindCode, type Reading } from './reading.js';
import { hasFigures, roughValue } from './totals.js';

const layout = LAYOUTS.lanes;

export interface Grid {
  headerIndex: number;
  side: number;
  down: 'dcs' | 'retailers';
  /** The same codes could be retailers both ways, as in a covariance matrix. */
  mayBeSquare: boolean;
}

export interface Figure extends Pick<Column, 'field' | 'mappedUnit'> {
  /** The words that tell, unless the user has. */
  source?: string;
}

export const FIELD_OF = { dcs: 'dc', retailers: 'retailer' };
const ROWS_SAMPLED = 200;
const FREIGHT = /freight|fracht|\bfret\b|flete|vracht|nolo|haulage|运费/;

/** A matrix may label a place with its code and more: "Store 0001", "0001 Berlin". */
export function placeFinders({ known }: Reading): Record<Grid['down'], FindCode> {
  const finder = (codes: Reading['known']['dcs']): FindCode => {
    const find = codeFinder(codes);
    return (label, loosely) => {
      const named = mayBeTotalLabel(label) ? [] : label.split(/[\s()/:,]+/).filter((word) => codes.has(word));
      return find(label, loosely) ?? (named.length === 1 ? named[0] : undefined);
    };
  };
  return { dcs: finder(known.dcs), retailers: finder(known.retailers) };
}

export function findGrid(sheet: Sheet, reading: Reading): Grid | undefined {
  const find = placeFinders(reading);
  const known = (labels: string[], table: Grid['down']): number =>
    labels.filter((label) => find[table](label, true) !== undefined).length;
  let best: (Grid & { score: number }) | undefined;
  for (const headerIndex of topRows(sheet).slice(0, 10)) {
    const header = sheet.rows[headerIndex];
    const below = sheet.rows
      .slice(headerIndex + 1, headerIndex + 1 + ROWS_SAMPLED)
      .filter((row) => row.some((cell, at) => at > 0 && cell !== undefined));
    for (const side of [0, 1, 2]) {
      const top = header
        .slice(side + 1)
        .map(textOf)
        .filter(
          (label) =>
            label !== '' &&
            (isKnownCode(reading.known, label) || !matchColumn(label, 0, layout, reading.map)),
        );
      const left = [...new Set(below.map((row) => textOf(row[side])))].filter((label) => label !== '');
      // A row of data has a code at its side, where a header has a corner.
      const isData = isKnownCode(reading.known, textOf(header[side]));
      for (const [down, across] of [
        ['dcs', 'retailers'],
        ['retailers', 'dcs'],
      ] as const) {
        const [rows, columns] = [known(left, down), known(top, across)];
        const corner = simplify(textOf(header[side]).split(/[/\\]/)[0]);
        const score = rows * columns * (layout.headers.get(corner)?.field === FIELD_OF[down] ? 1.5 : 1);
        const mayBeSquare =
          known(left, 'retailers') === left.length && known(top, 'retailers') === top.length;
        const isMostly = mayBeSquare || (2 * rows >= left.length && 2 * columns >= top.length);
        if (!isData && isMostly && score > (best?.score ?? 0))
          best = { headerIndex, side, down, mayBeSquare, score };
      }
    }
  }
  return best;
}

export function wordsAround(sheet: Sheet, { headerIndex, side }: Grid): string[] {
  const corner = sheet.rows[headerIndex]
    .slice(0, side + 1)
    .map(textOf)
    .filter((text) => text !== '');
  return [...corner, ...captionsAbove(sheet, headerIndex).map(({ text }) => text)];
}

/** What the cells hold, by the user's word or else by the nearest words that say. */
export function figureOf(sheet: Sheet, grid: Grid, { map }: Reading): Figure | undefined {
  const texts = wordsAround(sheet, grid);
  for (const text of [...texts, CELLS]) {
    const { field, unit } = map.fieldFor(text, layout) ?? {};
    if (field && layout.fields[field].type === 'number') return { field, mappedUnit: unit };
  }
  const first = sheet.rows.slice(grid.headerIndex + 1).find((row) => hasFigures(row, [grid.side])) ?? [];
  const inCell = first
    .slice(grid.side + 1)
    .map((cell) =>
      typeof cell === 'object' && cell.kind === 'measured'
        ? cell.unit
        : /\d/.test(textOf(cell))
          ? textOf(cell).replace(/[\d.,]/g, '')
          : '',
    );
  for (const text of [...texts, ...inCell.slice(0, 5)]) {
    const { unit, rest } = statementIn(text);
    const byUnit = [
      (unit.currency ?? unit.perDistance) && 'unitCost',
      unit.distance && 'distance',
      unit.span && unit.span.days <= 1 && 'transitDays',
    ].filter(Boolean);
    const byWord = [
      SUBJECTS.money.test(rest) && 'unitCost',
      SUBJECTS.distance.test(rest) && 'distance',
      SUBJECTS.time.test(rest) && 'transitDays',
    ].filter(Boolean);
    const fields = byUnit.length > 0 ? byUnit : byWord;
    if (fields.length === 1) return { field: fields[0] as string, source: text };
  }
  const source = texts.find((text) => FREIGHT.test(statementIn(text).rest));
  return source === undefined ? undefined : { field: 'unitCost', source };
}

/** No covariance matrix is so, and nearly every table of freight is. */
export function isLargestOffDiagonal({ rows }: Sheet, { headerIndex, side }: Grid): boolean {
  const largest = { on: 0, off: 0 };
  for (const row of rows.slice(headerIndex + 1, headerIndex + 1 + ROWS_SAMPLED)) {
    row.slice(side + 1).forEach((cell, at) => {
      const place = textOf(rows[headerIndex][side + 1 + at]) === textOf(row[side]) ? 'on' : 'off';
      largest[place] = Math.max(largest[place], roughValue(cell, 'point') || roughValue(cell, 'comma') || 0);
    });
  }
  return largest.off > 2 * largest.on;
}
