import { NOUNS, REFERENCE_FIELDS } from '../tables/fields.js';
import type { Cell } from '../tables/rows.js';
import { TABLES } from '../tables/description.js';
import type { TableName } from '../types.js';

export const OPERATIONS = ['SET', 'MULTIPLY', 'ADD'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** Each filter of a change, with the part of a key that it tests. */
export const FILTER_FIELDS = { ...REFERENCE_FIELDS, zones: 'zone' } as const;
export type Filter = keyof typeof FILTER_FIELDS;
export const FILTERS = Object.keys(FILTER_FIELDS) as Filter[];

export const FILTER_NOUNS: Record<Filter, string> = { ...NOUNS, zones: 'zone' };

/** One field of one table, in the rows that match: all of them, where no filter is given. */
export interface Parameter extends Partial<Record<Filter, string[] | null>> {
  table: TableName;
  field: string;
}

/** Setting null resets the field. */
export interface Change {
  parameter: Parameter;
  operation: Operation;
  value?: Cell | null;
}

/** The filters that can narrow a change to this field. */
export function filtersOf({ table, field }: Pick<Parameter, 'table' | 'field'>): Filter[] {
  return FILTERS.filter(
    (filter) =>
      table === filter ||
      TABLES[table].key.includes(FILTER_FIELDS[filter]) ||
      (field === 'pairs' && filter === 'retailers'),
  );
}

export function setting(parameter: Parameter, value: Cell | null): Change {
  return { parameter, operation: 'SET', value };
}
