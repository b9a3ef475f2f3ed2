import { CsvError, parse, type Options } from 'csv-parse/sync';
import { quote } from '../../scenario/messages/problems.js';
import { isBlank } from '../cells/text.js';
import { MAX_CELLS, MAX_ROWS } from '../options.js';
import { fileError } from '../report.js';
import type { Cell, Sheet } from '../sheet.js';
import { isKnownHeader } from '../tables/synonyms.js';

/** Where two fit alike, the comma loses: it is also a decimal mark. */
const SEPARATORS = ['\t', ';', '|', ','];
const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[,;\t]*(?=[\r\n])/i;
const SAMPLE = { characters: 200_000, rows: 60 };
const MAX_ROW_BYTES = 2_000_000;

export function readCsv(text: string, file: string, statedSeparator?: string): Sheet {
  const declared = SEPARATOR_LINE.exec(text)?.[1];
  // The emptied line stays, so that rows keep their numbers. DOS ended a file with Ctrl-Z.
  const body = text.replace(SEPARATOR_LINE, '').slice(0, text.endsWith('\x1a') ? -1 : undefined);
  const separator = separatorNamed(statedSeparator) ?? declared ?? detectSeparator(body);
  if (
    occursMoreThan(MAX_CELLS, body, separator) ||
    [...'\n\r'].some((end) => occursMoreThan(MAX_ROWS, body, end))
  ) {
    throw fileError({ file }, `A table may have ${MAX_ROWS} rows and ${MAX_CELLS} cells.`, 'LIMIT_EXCEEDED');
  }
  const rows: Cell[][] = parseRows(body, separator, file);
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) row[column] = cellOf(row[column] as string);
  }
  return { file, separator, rows };
}

function separatorNamed(name: string | undefined): string | undefined {
  if (name === undefined || name.length === 1) return name;
  if (name === 'tab' || name === '\\t') return '\t';
  throw fileError({}, `The separator must be one character or "tab", not ${quote(name)}.`);
}

/** `="0001"` is how exports make a spreadsheet keep leading zeros. */
function cellOf(text: string): Cell {
  const value = text.startsWith('="') ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
  return isBlank(value) ? undefined : value;
}

function occursMoreThan(limit: number, text: string, character: string): boolean {
  if (text.length <= limit) return false;
  let at = -1;
  for (let count = 0; count <= limit; count++) if ((at = text.indexOf(character, at + 1)) < 0) return false;
  return true;
}

function dialect(separator: string, text: string): Options {
  return {
    delimiter: separator,
    record_delimiter: text.includes('\r') ? ['\r\n', '\n', '\r'] : '\n',
    relax_column_count: true,
    ltrim: text.includes(' "'),
    max_record_size: MAX_ROW_BYTES,
  };
}

function parseRows(text: string, separator: string, file: string): string[][] {
  try {
    try {
      return parse(text, dialect(separator, text));
    } catch (error) {
      if (!(error instanceof CsvError) || !/INVALID_(OPENING|CLOSING)_QUOTE/.test(error.code)) throw error;
      // An inch mark in a name is harmless. A stray quote that swallows the rows after it is not.
      const rows = parse(text, { ...dialect(separator, text), relax_quotes: true });
      if (rows.some((row) => row.some((cell) => cell.startsWith('"') && /[\r\n]/.test(cell)))) throw error;
      return rows.map((row) => row.map((cell) => /^"([^"]*)" +$/.exec(cell)?.[1] ?? cell));
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_MAX_RECORD_SIZE'
        ? `The row is longer than ${MAX_ROW_BYTES} bytes. Perhaps a quote is never closed.`
        : 'A quote opens here and is not closed. Inside a quoted cell, write a quote as two quotes.';
    throw fileError({ file, row: Number(error.records) + 1 }, cause);
  }
}

/** The separator that yields the most known headers, and then the most rows of one width. */
function detectSeparator(text: string): string {
  const sample = text.slice(0, SAMPLE.characters);
  const scored = SEPARATORS.filter((separator) => sample.includes(separator)).map((separator) => {
    const rows: string[][] = parse(sample, {
      ...dialect(separator, sample),
      relax_quotes: true,
      skip_records_with_error: true,
      skip_empty_lines: true,
      to: SAMPLE.rows,
    });
    const split = rows.filter((row) => row.length > 1);
    const headers = Math.max(0, ...split.map((row) => row.filter(isKnownHeader).length));
    const alike = Math.max(0, ...split.map((row) => split.filter((r) => r.length === row.length).length));
    return { separator, score: headers > 0 || 2 * alike >= rows.length ? headers * SAMPLE.rows + alike : 0 };
  });
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.separator ?? ',';
}
