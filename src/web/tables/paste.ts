/** Lays a pasted block over a table, as one step of the draft: all of it, or nothing and a reason. */
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { simplify } from '../../files/cells/text.js';
import { type Field, fieldsOf, TABLES } from '../../scenario/tables/description.js';
import { countOf } from '../../scenario/messages/wording.js';
import { whole } from '../ui/format.js';
import { asTyped } from './block.js';
import { idOf, type RowEdit, typedInto } from './edits.js';
import { titleOf } from './fields.js';
import { addedRows, rowsFrom, rowsWithKeys, type Selection, type StoredRow, storedText } from './rows.js';
import type { Draft } from './use-draft.js';

/** The draft is kept in the browser's storage, which holds about this many. */
const MOST_CELLS = 100_000;

export interface Paste {
  block: string[][];
  /** Of its top left cell. */
  index: number;
  column: number;
}

type Texts = Record<string, string>;

function textsOf(block: string[][], fields: [string, Field][]): Texts[] {
  const isHeader = fields.every(([name], at) =>
    [name, titleOf(name)].map(simplify).includes(simplify(block[0][at] ?? '')),
  );
  const rows = block.slice(isHeader ? 1 : 0);
  const columns = fields.map(([, field], at) =>
    asTyped(
      field,
      rows.map((row) => row[at] ?? ''),
    ),
  );
  return rows.map((row, index) =>
    Object.fromEntries(row.map((_, at) => [fields[at][0], columns[at][index]])),
  );
}

function edited(row: StoredRow, texts: Texts, earlier: RowEdit | undefined): RowEdit {
  const start: RowEdit =
    earlier && earlier.kind !== 'remove'
      ? earlier
      : { table: row.table, key: row.key, kind: 'change', texts: {} };
  return Object.entries(texts).reduce(
    (edit, [name, text]) => typedInto(edit, name, text, storedText(row, name)),
    start,
  );
}

/** A block that starts with the rows' codes goes to those rows, wherever they are, and adds any that are new. */
async function byKey(rows: Texts[], selection: Selection, draft: Draft): Promise<RowEdit[]> {
  const { table } = selection;
  const { key: keyFields, fields } = TABLES[table];
  const given = rows
    .filter((texts) => Object.values(texts).some(Boolean))
    .map((texts) => {
      const entries = Object.entries(texts);
      const key = Object.fromEntries(entries.filter(([name, text]) => keyFields.includes(name) && text));
      const lacking = keyFields.find((name) => fields[name].required && !key[name]);
      if (lacking)
        throw new Error(`Row ${rows.indexOf(texts) + 1} of the block has nothing under ${titleOf(lacking)}.`);
      return { table, key, texts: Object.fromEntries(entries.filter(([name]) => !keyFields.includes(name))) };
    });
  const lastOf = new Map(given.map((row) => [idOf(row), row]));
  const twice = given.find((row) => lastOf.get(idOf(row)) !== row);
  if (twice) throw new Error(`The block has ${Object.values(twice.key).join(' ')} twice.`);
  const found = await rowsWithKeys(
    selection,
    table,
    given.map(({ key }) => key),
  );
  const stored = new Map(found.map((row) => [idOf(row), row]));
  return given.map((row) => {
    const [twin, earlier] = [stored.get(idOf(row)), draft.find(row)];
    if (twin) return edited(twin, row.texts, earlier);
    return { ...row, kind: 'add', texts: { ...earlier?.texts, ...row.texts } };
  });
}

async function byPosition(
  rows: Texts[],
  index: number,
  selection: Selection,
  draft: Draft,
): Promise<RowEdit[]> {
  const added = addedRows(draft.edits, selection.table);
  const targets = added.slice(index, index + rows.length);
  targets.push(
    ...(await rowsFrom(selection, Math.max(0, index - added.length), rows.length - targets.length)),
  );
  if (targets.length < rows.length) {
    const room = `The block has ${countOf(rows.length, 'row')}, and the table has ${whole(targets.length)} from here down.`;
    throw new Error(`${room} To add rows, paste them with their codes into the first column.`);
  }
  return targets.map((row, at) => edited(row, rows[at], draft.find(row)));
}

async function editsOf(
  { block, index, column }: Paste,
  selection: Selection,
  draft: Draft,
): Promise<RowEdit[]> {
  const width = block.reduce((widest, row) => Math.max(widest, row.length), 0);
  const fields = fieldsOf(selection.table).slice(column, column + width);
  if (width * block.length > MOST_CELLS)
    throw new Error(
      `A block may have ${whole(MOST_CELLS)} cells. Save a larger one as a file, and import that.`,
    );
  if (fields.length < width)
    throw new Error(
      `The block has ${countOf(width, 'column')}, and the table has ${fields.length} from here on.`,
    );
  const rows = textsOf(block, fields);
  const hasKeys = TABLES[selection.table].key.includes(fields[0][0]);
  return hasKeys ? byKey(rows, selection, draft) : byPosition(rows, index, selection, draft);
}

export function usePaste(selection: Selection, draft: Draft): UseMutationResult<void, Error, Paste> {
  return useMutation({
    async mutationFn(paste) {
      const edits = await editsOf(paste, selection, draft).catch(({ message }: Error) => {
        throw new Error(`Nothing was pasted. ${message}`);
      });
      draft.put(edits);
    },
  });
}
