import { CODE_TABLES, type CodeTable, type Row } from '../../scenario/rows.js';
import type { Scenario } from '../../scenario/types.js';
import type { NumberReader } from '../cells/number-reader.js';
import type { ImportOptions } from '../options.js';
import type { Location, Report } from '../report.js';
import type { Sheet } from '../sheet.js';
import type { ColumnMap } from './column-map.js';
import type { LayoutName } from './layouts.js';

/** The names of the products, DCs and retailers met so far, by code. */
export type KnownCodes = Record<CodeTable, Map<string, string | undefined>>;

/** What the readers of one import's sheets share. */
export interface Reading {
  options: ImportOptions;
  report: Report;
  numbers: NumberReader;
  map: ColumnMap;
  known: KnownCodes;
}

/** Rows as read from one sheet, and not yet checked. */
export interface Part {
  table: LayoutName;
  sheet: Sheet;
  rows: Row[];
  /** Where a row, or the value at this path inside it, stands in the sheet. */
  locate(position: number, path: string[]): Location;
  /** Its rows fill in others with the same key, as a sheet of standard deviations does for one of means. */
  supplements?: boolean;
  /** Rows that the sheet says do not exist. */
  absent?: Row[];
  /** The sheet could not be read, and that has been reported. */
  failed?: boolean;
}

/** Whether the table defines codes, which the others refer to. */
export function isDefining(table: string): table is CodeTable {
  return (CODE_TABLES as readonly string[]).includes(table);
}

/** Takes what it can from a document that nobody has checked yet. */
export function learnCodes(known: KnownCodes, document: Partial<Record<keyof Scenario, unknown>>): void {
  for (const table of CODE_TABLES) {
    const rows = document[table];
    for (const row of Array.isArray(rows) ? (rows as (Row | null)[]) : []) {
      if (typeof row?.code !== 'string') continue;
      known[table].set(row.code, typeof row.name === 'string' ? row.name : known[table].get(row.code));
    }
  }
}

export function isKnownCode(known: KnownCodes, code: string): boolean {
  return CODE_TABLES.some((table) => known[table].has(code));
}

/** The product of a table that names none. */
export function impliedProduct({ options, known }: Reading): string | undefined {
  return options.product ?? (known.products.size === 1 ? [...known.products.keys()][0] : undefined);
}

/** Equal for codes that a spreadsheet would turn into the same number. */
export function withoutZeros(code: string): string {
  return code.replace(/^0+(?=\d+$)/, '');
}
