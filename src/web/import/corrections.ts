/** What the planner has chosen from the lists, and how it is said to the file routes. */
import type { SheetPreview } from '../../files/preview.js';
import { fullNameOf } from '../../files/sheet.js';
import type { Parameters } from './controls.js';

interface ColumnChoice {
  /** Its full name. */
  sheet: string;
  table: string;
  header: string;
  /** Empty skips the column. */
  field: string;
}

export interface Corrections {
  options: Parameters;
  /** A table by each sheet's full name. Empty skips it. */
  sheets: Record<string, string>;
  /** The latest first. */
  columns: ColumnChoice[];
}

export const NO_CORRECTIONS: Corrections = { options: {}, sheets: {}, columns: [] };

export function withTable(corrections: Corrections, sheet: SheetPreview, table: string): Corrections {
  return { ...corrections, sheets: { ...corrections.sheets, [fullNameOf(sheet)]: table } };
}

/** The sheet stays the table that it is, whatever its columns come to suggest. */
export function withColumn(
  corrections: Corrections,
  sheet: SheetPreview,
  header: string,
  field: string,
): Corrections {
  const table = sheet.table!;
  const others = corrections.columns.filter((other) => other.table !== table || other.header !== header);
  return {
    ...withTable(corrections, sheet, table),
    columns: [{ sheet: fullNameOf(sheet), table, header, field }, ...others],
  };
}

/** The latest column to be given a field has it. The one before gets it back, since arrow keys pass through every choice. */
function inForce({ columns }: Corrections): ColumnChoice[] {
  const isRival = (a: ColumnChoice, b: ColumnChoice): boolean =>
    a.sheet === b.sheet && a.table === b.table && a.field === b.field;
  return columns.filter(
    (choice) => choice.field === '' || columns.find((other) => isRival(choice, other)) === choice,
  );
}

export function chosenField(
  corrections: Corrections,
  { table }: SheetPreview,
  header: string,
): string | undefined {
  return inForce(corrections).find((choice) => choice.table === table && choice.header === header)?.field;
}

export function parametersOf(corrections: Corrections, files: File[]): string[][] {
  const { options, sheets } = corrections;
  const isPresent = (name: string): boolean => files.some((file) => `${name}/`.startsWith(`${file.name}/`));
  return [
    ...Object.entries(options).filter(([, value]) => value),
    ...Object.entries(sheets)
      .filter(([name]) => isPresent(name))
      .map(([name, table]) => ['sheet', `${name}=${table}`]),
    ...inForce(corrections).map(({ header, table, field }) => ['map', `${header}=${table}.${field}`]),
  ];
}
