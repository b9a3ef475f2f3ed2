export type OutputCell = string | number | boolean | null | undefined;

export interface OutputColumn {
  name: string;
  /** What is typed into the column stays text, so that 0001 keeps its zeros. */
  isText?: boolean;
  /** Shown by a spreadsheet when a cell of the column is selected. */
  hint?: string;
  choices?: readonly string[];
}

/** One CSV file, or one sheet of a workbook. */
export interface OutputTable {
  name: string;
  columns: OutputColumn[];
  rows: OutputCell[][];
}

/** A table with a column for each of the named properties. */
export function tableOf<T>(
  name: string,
  records: readonly T[],
  columns: readonly (keyof T & string)[],
): OutputTable {
  return {
    name,
    columns: columns.map((column) => ({ name: column })),
    rows: records.map((record) => columns.map((column) => record[column] as OutputCell)),
  };
}
