import { stringify } from 'csv-stringify/sync';
import { looksLikeFormula } from '../cells/text.js';
import { writeZip } from '../formats/write-zip.js';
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

export function writeCsvZip(tables: readonly OutputTable[]): Buffer {
  return writeZip(Object.fromEntries(tables.map((table) => [`${table.name}.csv`, writeCsv(table)])));
}
