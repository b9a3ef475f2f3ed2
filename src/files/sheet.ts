import type { Location } from './report.js';

/** A workbook's cell whose format changes what it means. */
export type StyledCell =
  | { kind: 'date'; day: number; text: string }
  | { kind: 'percent' | 'padded'; value: number; text: string }
  | { kind: 'measured'; value: number; text: string; unit: string }
  | { kind: 'broken'; text: string; cause: string };

/** Undefined is an empty cell, or one of spaces only. */
export type Cell = string | number | boolean | StyledCell | undefined;

/** A CSV file or one sheet of a workbook, before anything is known of its meaning. */
export interface Sheet {
  file: string;
  sheet?: string;
  /** What to know it by, where that is not its own name. */
  title?: string;
  hidden?: boolean;
  /** Of a CSV file. */
  separator?: string;
  /** Its numbers were written by a program, with a decimal point. */
  isMachineWritten?: boolean;
  /** The indexes of a workbook's rows that are hidden or filtered out. */
  hiddenRows?: number[];
  /** Cells near the top that are merged across columns. */
  spans?: { rowIndex: number; first: number; last: number }[];
  /** Row 1 is at index 0. Rows differ in length. */
  rows: Cell[][];
}

export function locate({ file, sheet }: Sheet, rowIndex?: number, column?: string): Location {
  return { file, sheet, row: rowIndex === undefined ? undefined : rowIndex + 1, column };
}

/** What tells it from the other sheets of an import. */
export function fullNameOf({ file, sheet }: Pick<Sheet, 'file' | 'sheet'>): string {
  return sheet === undefined ? file : `${file}/${sheet}`;
}

/** The sheet's name, or its file's without folder and extension. */
export function titleOf({ file, sheet, title }: Pick<Sheet, 'file' | 'sheet' | 'title'>): string {
  return title ?? sheet ?? file.replace(/^.*[/\\]/, '').replace(/(\.[a-z]{3,4})?(\.gz)?$/i, '');
}

/** A heading that is merged across columns stands above each of them. */
export function headingAt({ rows, spans }: Sheet, rowIndex: number, column: number): Cell {
  const span = spans?.find(
    (each) => each.rowIndex === rowIndex && each.first <= column && column <= each.last,
  );
  return rows[rowIndex][span?.first ?? column];
}

export function isEmptyRow(row: readonly Cell[]): boolean {
  return row.every((cell) => cell === undefined);
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}
