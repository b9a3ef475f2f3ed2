/** Workbooks that are not .xlsx: .xls, .xlsb, .ods, and the XML and HTML that ERP systems name .xls. */
import { read, set_cptable, type CellObject, type WorkBook } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs';
import { isBlank } from '../cells/text.js';
import { MAX_CELLS } from '../options.js';
import { fileError } from '../report.js';
import type { Cell, Sheet } from '../sheet.js';
import { errorCell, numberStyle, spreadMerged, type NumberStyle } from './number-format.js';
import { damaged } from './zip.js';

set_cptable(codePages);

export function readOtherWorkbook(content: Buffer | string, file: string): Sheet[] {
  try {
    const book = readQuietly(content);
    const countsFrom1904 = book.Workbook?.WBProps?.date1904 ?? false;
    const styles = new Map<string, NumberStyle>();
    const styleOf = (format: string): NumberStyle =>
      styles.get(format) ?? styles.set(format, numberStyle(format, countsFrom1904)).get(format)!;
    let cellCount = 0;
    return book.SheetNames.map((name, index) => {
      const source = book.Sheets[name];
      const rows = Array.from(source?.['!data'] ?? [], (row: CellObject[] = []) => {
        cellCount += row.length + 1;
        if (cellCount > MAX_CELLS) {
          throw fileError({ file }, `A workbook may span ${MAX_CELLS} cells.`, 'LIMIT_EXCEEDED');
        }
        return Array.from(row, (cell) => cellOf(cell, styleOf));
      });
      const hidden = Boolean(book.Workbook?.Sheets?.[index]?.Hidden);
      const hiddenRows = (source?.['!rows'] ?? []).flatMap((row, at) => (row?.hidden ? at : []));
      const sheet = { file, sheet: name, hidden, hiddenRows, rows };
      for (const { s: from, e: to } of source?.['!merges'] ?? []) spreadMerged(sheet, from, to);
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
    // `raw` keeps the cells of an HTML table as text, or 0001 would become 1. Hidden rows come with the styles.
    return read(content, {
      type,
      dense: true,
      raw: true,
      cellNF: true,
      cellStyles: true,
      cellHTML: false,
      WTF: false,
    });
  } finally {
    console.error = error;
  }
}

function cellOf(cell: CellObject | undefined, styleOf: (format: string) => NumberStyle): Cell {
  if (cell?.t === 'e') return errorCell(cell.w ?? '#N/A');
  const value = cell?.v;
  if (typeof value === 'number') return styleOf(String(cell?.z ?? ''))(value);
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'string' && isBlank(value) ? undefined : value;
}
