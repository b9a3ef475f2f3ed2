import { stringify } from 'csv-stringify/sync';
import { zipSync } from 'fflate';
import { looksLikeFormula } from '../cells/text.js';
import type { OutputTable } from './table.js';

export function writeCsv({ columns, rows }: OutputTable): Buffer {
  const text = stringify([columns.map(({ name }) => name), ...rows], {
    record_delimiter: 'windows',
    // Where a spreadsheet splits at semicolons, an unquoted one could start a cell with a formula.
    quoted_match: /[;\t\r\n|]/,
    cast: { boolean: String, string: (cell) => (looksLikeFormula(cell) ? `'${cell}` : cell) },
  });
  // Excel needs the byte-order mark to read UTF-8. Simple programs trip on it, so plain ASCII has none.
  return Buffer.from(/\P{ASCII}/u.test(text) ? `\ufeff${text}` : text);
}

export function writeZip(files: Record<string, Uint8Array>): Buffer {
  // A fixed date, so that the same content gives the same bytes.
  return Buffer.from(zipSync(files, { level: 3, mtime: new Date(2000, 0, 1) }));
}

export function writeCsvZip(tables: readonly OutputTable[]): Buffer {
  return writeZip(Object.fromEntries(tables.map((table) => [`${table.name}.csv`, writeCsv(table)])));
}
