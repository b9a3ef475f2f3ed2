/** Edits that are not saved yet, kept as they were typed, and how they become one updateScenario. */
import type { Problem } from '../../scenario/messages/problems.js';
import { joinKey, type Row, rowKey } from '../../scenario/tables/rows.js';
import { fieldsOf, TABLES } from '../../scenario/tables/description.js';
import type { TableName } from '../../scenario/types.js';
import { readValue, titleOf } from './fields.js';

export interface RowRef {
  table: TableName;
  key: Record<string, string>;
}

export interface RowEdit extends RowRef {
  kind: 'change' | 'add' | 'remove';
  texts: Record<string, string>;
  /** What the server said against it, by field. WHOLE_ROW stands for no field in particular. */
  refusals?: Record<string, string>;
}

export const WHOLE_ROW = '';

export function idOf({ table, key }: RowRef): string {
  return joinKey(table, rowKey(table, key));
}

/** Puts each edit in the place of its row's earlier one. An edit that changes nothing is dropped. */
export function withEdits(edits: RowEdit[], later: RowEdit[]): RowEdit[] {
  const byRow = new Map([...edits, ...later].map((edit) => [idOf(edit), edit]));
  return [...byRow.values()].filter(({ kind, texts }) => kind !== 'change' || Object.keys(texts).length > 0);
}

/** Typing what is stored takes the field's edit back. */
export function typedInto(
  { table, key, kind, texts }: RowEdit,
  field: string,
  text: string,
  stored: string,
): RowEdit {
  const { [field]: _, ...others } = texts;
  return {
    table,
    key,
    kind,
    texts: kind === 'change' && text === stored ? others : { ...texts, [field]: text },
  };
}

/** Mistakes that show in a text alone, by field. */
export function faultsOf({ table, kind, texts }: RowEdit): Record<string, string> {
  const faults = fieldsOf(table).flatMap(([name, field]) => {
    const fault = kind !== 'remove' && name in texts && readValue(field, texts[name]).fault;
    return fault ? [[name, `${titleOf(name)} ${fault}`]] : [];
  });
  return Object.fromEntries(faults);
}

export function errorsOf(edit: RowEdit | undefined): Record<string, string> {
  return edit ? { ...edit.refusals, ...faultsOf(edit) } : {};
}

function rowOf({ table, key, texts }: RowEdit): Row {
  const values = fieldsOf(table).flatMap(([name, field]) =>
    name in texts ? [[name, readValue(field, texts[name]).value]] : [],
  );
  return { ...key, ...Object.fromEntries(values) };
}

/** The rows of an UpdateScenarioInput, for edits that have no faults. */
export function patchOf(edits: RowEdit[]): { settings?: object; remove: object } {
  const upserts: Record<string, Row[]> = {};
  const remove: Record<string, Row[]> = {};
  for (const edit of edits) {
    if (edit.kind === 'remove') (remove[edit.table] ??= []).push(edit.key);
    else (upserts[edit.table] ??= []).push(rowOf(edit));
  }
  return { ...upserts, settings: upserts.settings?.[0], remove };
}

/** The edit and field that a problem with `patchOf(edits)` is about, if it is about one. */
export function placeOf({ path }: Problem, edits: RowEdit[]): { edit: RowEdit; field: string } | undefined {
  const isRemoval = path[0] === 'remove';
  const [table, ...rest] = path.slice(isRemoval ? 1 : 0);
  const [index, field = WHOLE_ROW] = table === 'settings' ? ['0', ...rest] : rest;
  const edit = edits.filter((edit) => edit.table === table && (edit.kind === 'remove') === isRemoval)[
    Number(index)
  ];
  return edit && { edit, field: field in TABLES[edit.table].fields ? field : WHOLE_ROW };
}
