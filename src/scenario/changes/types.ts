import type { Cell } from '../rows.js';
import type { TableName } from '../types.js';

export const OPERATIONS = ['SET', 'MULTIPLY', 'ADD'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** One field of one table, in the rows that match: all of them, where no filter is given. */
export interface Parameter {
  table: TableName;
  field: string;
  products?: string[] | null;
  dcs?: string[] | null;
  retailers?: string[] | null;
}

/** Setting null resets the field. */
export interface Change {
  parameter: Parameter;
  operation: Operation;
  value?: Cell | null;
}

export function setting(parameter: Parameter, value: Cell | null): Change {
  return { parameter, operation: 'SET', value };
}
