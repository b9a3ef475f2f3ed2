/** What the planner has chosen from the lists, and how it is said to the file routes. */
import type { SheetPreview } from '../../files/preview.js';
import { fullNameOf } from '../../files/sheet.js';
import type { Parameters } from './controls.js';

export interface Corrections {
  options: Parameters;
  /** A table by each sheet's full name. Empty skips it. */
  sheets: Record<string, string>;
  /** A field by `HEADER=TABLE`. Empty skips the column. */
  columns: Record<string, string>;
}

export const NO_CORRECTIONS: Corrections = { options: {}, sheets: {}, columns: {} };

export const columnKey = ({ table }: SheetPreview, header: string): string => `${header}=${table}`;

export function withTable(corrections: Corrections, sheet: SheetPreview, table: string): Corrections {
  return { ...corrections, sheets: { ...corrections.sheets, [fullNameOf(sheet)]: table } };
}

/** The field is taken from any other column that had been given it. The sheet stays the table that it is. */
export function withColumn(
  corrections: Corrections,
  sheet: SheetPreview,
  header: string,
  field: string,
): Corrections {
  const own = new Set(sheet.columns.map((column) => columnKey(sheet, column.header)));
  const others = Object.entries(corrections.columns).map(([key, other]) => [
    key,
    own.has(key) && other === field && sheet.layout === 'list' ? '' : other,
  ]);
  return {
    ...withTable(corrections, sheet, sheet.table!),
    columns: { ...Object.fromEntries(others), [columnKey(sheet, header)]: field },
  };
}

export function parametersOf({ options, sheets, columns }: Corrections, files: File[]): string[][] {
  const isPresent = (name: string): boolean => files.some((file) => `${name}/`.startsWith(`${file.name}/`));
  return [
    ...Object.entries(options).filter(([, value]) => value),
    ...Object.entries(sheets).flatMap(([name, table]) =>
      isPresent(name) ? [['sheet', `${name}=${table}`]] : [],
    ),
    ...Object.entries(columns).map(([key, field]) => ['map', `${key}.${field}`]),
  ];
}
