/** Workbooks that are not .xlsx: .xls, .xlsb, .ods, and the XML and HTML that ERP systems name .xls. */
import { read, set_cptable, type CellObject, type WorkBook } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { isBlank } from '../cells/text.js';
import { MAX_CELLS } from '../options.js';
import { fileError } from '../report.js';
import type { Cell, Sheet } from '../sheet.js';
import { errorCell, fillDown, numberStyle } from './number-format.js';
import { damaged } from './zip.js';

set_cptable(codePages);

export function readOtherWorkbook(content: Buffer | string, file: string): Sheet[] {
  try {
    const book = readQuietly(content);
    const countsFrom1904 = book.Workbook?.WBProps?.date1904 ?? false;
    let cellCount = 0;
    return book.SheetNames.map((name, index) => {
      const source = book.Sheets[name];
      const rows = Array.from(source?.['!data'] ?? [], (row: CellObject[] = []) => {
        cellCount += row.length + 1;
        if (cellCount > MAX_CELLS) {
          throw fileError({ file }, `A workbook may span ${MAX_CELLS} cells.`, 'LIMIT_EXCEEDED');
        }
        return Array.from(row, (cell) => cellOf(cell, countsFrom1904));
      });
      const sheet = { file, sheet: name, hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden), rows };
      for (const { s: from, e: to } of source?.['!merges'] ?? []) {
        if (from.c === to.c) fillDown(sheet, from.c, from.r, to.r);
      }
      return sheet;
    });
  } catch (error) {
    if (/password|encrypt/i.test((error as Error).message)) {
      throw fileError({ file }, 'The workbook has a password. Save it without one.');
    }
    throw damaged(error, file);
  }
}

/** SheetJS prints a line for each .ods number format that it doubts, and has no option against that. */
function readQuietly(content: Buffer | string): WorkBook {
  const type = typeof content === 'string' ? 'string' : 'buffer';
  const { error } = console;
  console.error = () => undefined;
  try {
    // `raw` keeps the cells of an HTML table as text, or 0001 would become 1.
    return read(content, { type, dense: true, raw: true, cellNF: true, cellHTML: false, WTF: false });
  } finally {
    console.error = error;
  }
}

function cellOf(cell: CellObject | undefined, countsFrom1904: boolean): Cell {
  if (cell?.t === 'e') return errorCell(cell.w ?? '#N/A');
  const value = cell?.v;
  if (typeof value === 'number') return numberStyle(String(cell?.z ?? ''), countsFrom1904)(value);
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'string' && isBlank(value) ? undefined : value;
}
