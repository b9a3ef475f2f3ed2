import type { EstimateOptions } from '../analysis/estimation/types.js';
import type { SizeLimits } from '../scenario/checks/size.js';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Settles what a file does not say about itself. */
export interface ReadOptions {
  /** Of text that has no byte-order mark. */
  encoding?: string;
  /** One character, or `tab`. */
  separator?: string;
  decimal?: DecimalMark;
  /** Each is `HEADER=FIELD`, `HEADER=TABLE.FIELD`, `HEADER=FIELD (UNIT)`, or `HEADER=` to skip the column. */
  map?: string[];
  maxUnpackedBytes?: number;
}

export interface HistoryOptions extends ReadOptions, EstimateOptions {
  /** The order of day, month and year in dates such as 01/02/2024. */
  dateOrder?: DateOrder;
}

export interface ImportOptions extends HistoryOptions {
  /** The table that a lone file holds, where neither its name nor its header tells. */
  table?: string;
  /** Each is `NAME=TABLE`, `NAME=history`, or `NAME=` to skip. A name is `FILE`, `SHEET` or `FILE/SHEET`. */
  sheet?: string[];
  /** The product of tables that have no product column. */
  product?: string;
  /** The tables that are laid over a scenario replace its own, where by default their rows are upserted. */
  replace?: boolean;
  /** Moves a matrix that is not positive semidefinite to the nearest one that is. */
  repairMatrices?: boolean;
  /** A table that a scenario needs may be missing, and is then empty. */
  mayLackTables?: boolean;
  /** The name of a scenario whose files give none. By default, the first file's. */
  defaultName?: string;
  /** By default, a scenario may have any size. */
  limits?: SizeLimits;
}

export interface InputFile {
  name: string;
  bytes: Uint8Array;
  /** The table that it holds, whatever its name. */
  table?: string;
}

/** A folder's files are read together, as those of a zip are. */
export type Input = InputFile | { name: string; files: InputFile[] };

/** The name of bytes that came without one. */
export const UNNAMED_FILE = 'input';

export const MAX_UNPACKED_BYTES = 400_000_000;
export const MAX_FILES_IN_ARCHIVE = 2_000;
export const MAX_ROWS = 5_000_000;
export const MAX_CELLS = 30_000_000;
