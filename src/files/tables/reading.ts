import { CODE_TABLES, isRow, type CodeTable, type Row } from '../../scenario/tables/rows.js';
import type { NumberReader } from '../cells/number-reader.js';
import { simplify } from '../cells/text.js';
import type { ImportOptions } from '../options.js';
import type { Address } from '../places/address.js';
import type { Previewer } from '../preview.js';
import type { Location, Report } from '../report.js';
import type { Sheet } from '../sheet.js';
import type { UnitConverter } from '../units/converter.js';
import type { ColumnMap } from './column-map.js';
import type { LayoutName } from './layouts.js';

/** The names of the products, DCs and retailers met so far, by code. */
export type KnownCodes = Record<CodeTable, Map<string, string | undefined>>;

/** What the readers of one import's sheets share. */
export interface Reading {
  options: ImportOptions;
  report: Report;
  previewer?: Previewer;
  numbers: NumberReader;
  units: UnitConverter;
  map: ColumnMap;
  known: KnownCodes;
  /** The distanceUnit and currency met so far, unchecked. */
  settings: Row;
  /** The daysPerPeriod of the products that give it. */
  periods: Map<string, number>;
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
  /** The towns of its rows, for those that have no coordinates. */
  addresses?: Address[];
  /** Its rows are an estimate from a history of sales. */
  isEstimated?: boolean;
  /** The sheet could not be read, and that has been reported. */
  failed?: boolean;
}

/** Whether the table defines codes, which the others refer to. */
export function isDefining(table: string): table is CodeTable {
  return (CODE_TABLES as readonly string[]).includes(table);
}

/** Takes what it can from a document that nobody has checked yet. */
export function learnFrom({ known, settings, periods }: Reading, document: Row): void {
  for (const given of [document.settings].flat())
    if (isRow(given))
      for (const field of ['distanceUnit', 'currency']) if (field in given) settings[field] = given[field];
  for (const table of CODE_TABLES) {
    const rows = document[table];
    for (const row of Array.isArray(rows) ? (rows as (Row | null)[]) : []) {
      if (typeof row?.code !== 'string') continue;
      if (row.daysPerPeriod !== undefined) periods.set(row.code, Number(row.daysPerPeriod));
      known[table].set(row.code, typeof row.name === 'string' ? row.name : known[table].get(row.code));
    }
  }
}

export function isKnownCode(known: KnownCodes, code: string): boolean {
  return CODE_TABLES.some((table) => known[table].has(code));
}

/** With `loosely`, a code is found although a spreadsheet has stripped its zeros. */
export type FindCode = (text: string, loosely?: boolean) => string | undefined;

/** Finds a code as it is, or else the only one whose code or name is spelt much like the text. */
export function codeFinder(codes: KnownCodes[CodeTable]): FindCode {
  const alike = new Map<string, string | undefined>();
  for (const [code, name] of codes) {
    for (const key of new Set([withoutZeros(simplify(code)), simplify(name ?? '')])) {
      if (key !== '') alike.set(key, alike.has(key) ? undefined : code);
    }
  }
  return (text, loosely) => {
    if (codes.has(text)) return text;
    const mayDiffer = /\p{L}/u.test(text) || (loosely && /^\d+$/.test(text));
    return mayDiffer ? alike.get(withoutZeros(simplify(text))) : undefined;
  };
}

/** The product of a table that names none. */
export function impliedProduct({ options, known }: Reading): string | undefined {
  return options.product ?? (known.products.size === 1 ? [...known.products.keys()][0] : undefined);
}

/** Equal for codes that a spreadsheet would turn into the same number. */
export function withoutZeros(code: string): string {
  return code.replace(/^0+(?=\d+$)/, '');
}
