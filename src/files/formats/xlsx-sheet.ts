import { isBlank } from '../cells/text.js';
import { MAX_CELLS, MAX_ROWS } from '../options.js';
import { fileError } from '../report.js';
import { locate, type Cell, type Sheet } from '../sheet.js';
import { errorCell, spreadMerged, type NumberStyle } from './number-format.js';
import { unescapeText, visitXml } from './xml.js';
import type { ZipEntry } from './zip.js';

/** What the sheets of one workbook share. */
export interface Book {
  strings: string[];
  styles: NumberStyle[];
  cellCount: number;
  /** The cells of the formulas, for as long as every one holds 0. Null once one holds anything else. */
  zeroFormulas: [row: Cell[], column: number][] | null;
}

const UNCALCULATED: Cell = {
  kind: 'broken',
  text: '=…',
  cause:
    'The cell holds a formula with no stored value. Open the workbook in a spreadsheet program and save it.',
};

export async function readWorksheet(part: ZipEntry, sheet: Sheet, book: Book): Promise<Sheet> {
  const { rows } = sheet;
  let rowIndex = -1;
  let column = -1;
  let attributes: Record<string, string> = {};
  let stored = '';
  let hasFormula = false;
  let inValue = false;
  let inPhoneticGuide = false;

  function store(cell: Cell): void {
    if (cell === undefined) return;
    book.cellCount +=
      Math.max(0, rowIndex + 1 - rows.length) + Math.max(0, column + 1 - (rows[rowIndex]?.length ?? 0));
    if (!(rowIndex < MAX_ROWS && book.cellCount <= MAX_CELLS)) {
      throw fileError(locate(sheet), `A workbook may span ${MAX_CELLS} cells.`, 'LIMIT_EXCEEDED');
    }
    while (rows.length <= rowIndex) rows.push([]);
    while (rows[rowIndex].length < column) rows[rowIndex].push(undefined);
    rows[rowIndex][column] = cell;
  }

  await visitXml(part, {
    open(name, given) {
      if (name === 'c') {
        attributes = given;
        column = given.r === undefined ? column + 1 : columnIndex(given.r);
        stored = '';
        hasFormula = false;
      } else if (name === 'v' || name === 't') inValue = !inPhoneticGuide;
      else if (name === 'row') {
        rowIndex = given.r === undefined ? rowIndex + 1 : Number(given.r) - 1;
        column = -1;
        if (given.hidden === '1' || given.hidden === 'true') (sheet.hiddenRows ??= []).push(rowIndex);
      } else if (name === 'f') hasFormula = true;
      else if (name === 'rPh') inPhoneticGuide = true;
      else if (name === 'mergeCell') {
        const [, first, firstRow, last, lastRow] = /^([A-Z]+)(\d+):([A-Z]+)(\d+)$/.exec(given.ref) ?? [];
        const corner = (letters: string, row: string): { r: number; c: number } => ({
          r: Number(row) - 1,
          c: columnIndex(letters),
        });
        if (first) spreadMerged(sheet, corner(first, firstRow), corner(last, lastRow));
      }
    },
    text(text) {
      if (inValue) stored += text;
    },
    close(name) {
      inValue = false;
      if (name === 'rPh') inPhoneticGuide = false;
      if (name !== 'c') return;
      store(cellOf(stored, attributes, hasFormula, book));
      if (!hasFormula) return;
      if (stored === '0') book.zeroFormulas?.push([rows[rowIndex], column]);
      else book.zeroFormulas = null;
    },
  });
  return sheet;
}

/** XlsxWriter stores 0 for every formula, and asks whoever opens the workbook to calculate them. */
export function distrustZeroFormulas({ zeroFormulas }: Book): void {
  for (const [row, column] of zeroFormulas ?? []) row[column] = UNCALCULATED;
}

function columnIndex(reference: string): number {
  let number = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) number = number * 26 + reference.charCodeAt(at) - 64;
  return number - 1;
}

function cellOf(
  stored: string,
  { t: type, s: style }: Record<string, string>,
  hasFormula: boolean,
  book: Book,
): Cell {
  if (stored === '') return hasFormula && type !== 'str' ? UNCALCULATED : undefined;
  if (type === 'b') return stored === '1' || stored === 'true';
  if (type === 'e') return errorCell(stored);
  if (type === undefined || type === 'n') {
    const value = Number(stored);
    return Number.isFinite(value) ? (book.styles[Number(style ?? 0)]?.(value) ?? value) : stored;
  }
  const text = type === 's' ? book.strings[Number(stored)] : unescapeText(stored);
  if (text === undefined) throw new Error('a cell refers to text that the workbook lacks');
  return isBlank(text) ? undefined : text;
}
