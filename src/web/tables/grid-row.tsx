import { Trash2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { defaultOf } from '../../scenario/tables/fields.js';
import { type Field, fieldsOf, TABLES } from '../../scenario/tables/description.js';
import { IconButton } from '../ui/button.js';
import { CellEditor, type Step } from './cell-editor.js';
import { errorsOf, type RowEdit } from './edits.js';
import { isNumeric, readValue, showValue, titleOf } from './fields.js';
import { type StoredRow, storedText } from './rows.js';
import type { Draft } from './use-draft.js';

export const ACTIVE_CELL_ID = 'active-cell';

export function isEditable(row: StoredRow, field: string, edit: RowEdit | undefined): boolean {
  return !TABLES[row.table].key.includes(field) && edit?.kind !== 'remove';
}

export function typeInto(draft: Draft, row: StoredRow, field: string, text: string): void {
  draft.type({ table: row.table, key: row.key }, field, text, storedText(row, field));
}

/** Removes a row, or takes back its removal or its addition. */
export function toggleRemoval(draft: Draft, { table, key }: StoredRow): void {
  const { kind = 'change' } = draft.find({ table, key }) ?? {};
  draft.put([{ table, key, kind: kind === 'change' ? 'remove' : 'change', texts: {} }]);
}

function Content({
  row,
  name,
  field,
  typed,
}: {
  row: StoredRow;
  name: string;
  field: Field;
  typed?: string;
}): ReactNode {
  if (typed === undefined && row.givenFields.includes(name)) {
    return (
      <>
        {showValue(field, row.values[name])}{' '}
        {row.names[name] && <span className="muted">{row.names[name]}</span>}
      </>
    );
  }
  const { value, fault } = readValue(field, typed ?? '');
  if (typed && (fault || value !== null)) return fault ? typed : showValue(field, value);
  const inForce = typed === undefined ? row.values[name] : defaultOf(field);
  return <span className="inherited">{name === 'product' ? 'All' : showValue(field, inForce)}</span>;
}

interface Props {
  row: StoredRow;
  draft: Draft;
  mayEdit: boolean;
  /** The column that the cursor is in, if it is in this row. */
  cursor?: { column: number; isEditing: boolean };
  onChoose(column: number): void;
  onLeave(step?: Step): void;
}

export function GridRow({ row, draft, mayEdit, cursor, onChoose, onLeave }: Props): ReactNode {
  const edit = draft.find(row);
  const fields = fieldsOf(row.table);
  const errors = errorsOf(edit);
  const isRemoved = edit?.kind === 'remove';
  const edited = cursor?.isEditing ? fields[cursor.column][0] : undefined;
  const idAt = (column: number): string | undefined =>
    cursor?.column === column ? ACTIVE_CELL_ID : undefined;
  return (
    <>
      {fields.map(([name, field], column) => {
        const typed = edit?.texts[name];
        const looks = [
          isNumeric(field) && 'number',
          TABLES[row.table].key.includes(name) && 'key',
          isRemoved && 'removed',
          (typed !== undefined || edit?.kind === 'add') && 'edited',
        ];
        return (
          <div
            key={name}
            id={idAt(column)}
            role="gridcell"
            className={looks.filter(Boolean).join(' ')}
            aria-readonly={!mayEdit || !isEditable(row, name, edit)}
            aria-invalid={name in errors && name !== edited}
            onClick={() => name !== edited && onChoose(column)}
          >
            {name === edited ? (
              <CellEditor
                label={titleOf(name)}
                field={field}
                text={typed ?? storedText(row, name)}
                placeholder={String(defaultOf(field) ?? '')}
                onType={(text) => typeInto(draft, row, name, text)}
                onLeave={onLeave}
              />
            ) : (
              <Content row={row} name={name} field={field} typed={typed} />
            )}
          </div>
        );
      })}
      <div id={idAt(fields.length)} role="gridcell" className="row-action">
        {mayEdit && (
          <IconButton
            label={isRemoved ? 'Keep this row' : 'Remove this row'}
            icon={isRemoved ? Undo2 : Trash2}
            tabIndex={-1}
            onClick={() => toggleRemoval(draft, row)}
          />
        )}
      </div>
      {Object.entries(errors).map(([name, message]) => {
        const column = Math.max(
          0,
          fields.findIndex(([other]) => other === name),
        );
        const isLate = column >= fields.length / 2;
        return (
          name !== edited && (
            <p
              key={name}
              role="gridcell"
              className={isLate ? 'cell-error number' : 'cell-error'}
              style={{ gridColumn: isLate ? `1 / ${column + 2}` : `${column + 1} / -1` }}
            >
              <span role="alert">{message}</span>
            </p>
          )
        );
      })}
    </>
  );
}
