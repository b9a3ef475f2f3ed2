import type { Rows } from '../../scenario/types.js';

/** The tables whose rows a plan names by code. */
export const NAMED_TABLES = ['products', 'dcs', 'retailers'] as const;
export type NamedTable = (typeof NAMED_TABLES)[number];
export type ChangedRows = { [T in NamedTable]: Rows[T][] };
