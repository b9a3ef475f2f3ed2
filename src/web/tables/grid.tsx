/** An editable table of any length. Only the rows in sight are fetched and drawn. */
import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { fieldsOf } from '../../scenario/tables/description.js';
import { useMayPlan } from '../api/caller.js';
import { words } from '../ui/format.js';
import { usePasteEvent, useSettled } from '../ui/hooks.js';
import { ManualLink } from '../ui/manual-link.js';
import { ErrorNotice } from '../ui/states.js';
import { readBlock } from './block.js';
import type { Step } from './cell-editor.js';
import { helpOf, isNumeric, TABLE_SECTIONS, titleOf, unitOf } from './fields.js';
import { ACTIVE_CELL_ID, GridRow, isEditable, toggleRemoval, typeInto } from './grid-row.js';
import type { Paste } from './paste.js';
import { addedRows, type Selection, type StoredRow, useRows, useSettings } from './rows.js';
import type { Draft } from './use-draft.js';

const ROW_HEIGHT = 36;
const HEADER_HEIGHT = 48;
/** Browsers limit the height of an element. A search reaches the rows beyond. */
export const MOST_ROWS = 400_000;

const HELP_ID = 'field-help';

const STEPS: Record<string, Step> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-12, 0],
  PageDown: [12, 0],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

function clamp(value: number, most: number): number {
  return Math.max(0, Math.min(most, value));
}

export function Grid({
  selection,
  storedCount,
  draft,
  onPaste,
}: {
  selection: Selection;
  storedCount: number;
  draft: Draft;
  onPaste(paste: Paste): void;
}): ReactNode {
  const grid = useRef<HTMLDivElement>(null);
  const fields = fieldsOf(selection.table);
  const settings = useSettings(selection).data?.values;
  const mayPlan = useMayPlan();
  const added = useMemo(() => addedRows(draft.edits, selection.table), [draft.edits, selection.table]);
  const count = added.length + Math.min(storedCount, MOST_ROWS);
  const [cursor, setCursor] = useState({ index: 0, column: 0, isEditing: false });

  // eslint-disable-next-line react-hooks/incompatible-library -- that only matters to the React compiler, which is not used
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    paddingStart: HEADER_HEIGHT,
    scrollPaddingStart: HEADER_HEIGHT,
    useFlushSync: false,
  });
  const items = virtualizer.getVirtualItems();
  // While the scroll bar is being dragged, the pages that fly past are not fetched.
  const from = useSettled(Math.floor(((items[0]?.index ?? 0) - added.length) / 20) * 20, 60);
  const stored = useRows(selection, from - 40, Math.min(storedCount - 1, from + items.length + 60));
  const rowAt = (index: number): StoredRow | undefined => added[index] ?? stored.rowAt(index - added.length);

  useEffect(() => void grid.current?.scrollTo({ top: 0 }), [selection.search]);
  useEffect(() => {
    if (added.length > 0) virtualizer.scrollToIndex(added.length - 1);
  }, [virtualizer, added.length]);
  useEffect(() => {
    if (document.activeElement !== grid.current) return;
    document.getElementById(ACTIVE_CELL_ID)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [cursor.column]);

  const move = ([down, across]: Step): void => {
    const index = clamp(cursor.index + down, count - 1);
    setCursor({ index, column: clamp(cursor.column + across, fields.length), isEditing: false });
    virtualizer.scrollToIndex(index);
    grid.current?.focus({ preventScroll: true });
  };
  const canEdit = (row: StoredRow, column: number): boolean =>
    mayPlan && column < fields.length && isEditable(row, fields[column][0], draft.find(row));

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const row = rowAt(cursor.index);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in STEPS) move(STEPS[key]);
    else if (!row || !mayPlan) return;
    else if (cursor.column === fields.length && (key === 'Enter' || key === ' ')) toggleRemoval(draft, row);
    else if (!canEdit(row, cursor.column)) return;
    else if (key === 'Delete' || key === 'Backspace') typeInto(draft, row, fields[cursor.column][0], '');
    else if (key === 'Enter' || key === 'F2') setCursor({ ...cursor, isEditing: true });
    // A letter or digit opens the editor, and then lands in it.
    else return key.length === 1 ? setCursor({ ...cursor, isEditing: true }) : undefined;
    event.preventDefault();
  };

  usePasteEvent((event, text) => {
    if (!mayPlan || !grid.current?.contains(document.activeElement)) return;
    const block = readBlock(text);
    // One value goes into an open text box as any text does.
    if (document.activeElement instanceof HTMLInputElement && block.flat().length === 1) return;
    event.preventDefault();
    move([0, 0]);
    onPaste({ block, index: cursor.index, column: cursor.column });
  });

  const widths = fields.map(([name]) => Math.max(148, 24 + 7 * titleOf(name).length));
  const columns = widths.map((width) => `minmax(${width}px, 1fr)`);
  const [activeName, activeField] = fields[Math.min(cursor.column, fields.length - 1)];
  const style = {
    '--columns': `${columns.join(' ')} 44px`,
    minWidth: widths.reduce((sum, width) => sum + width, 44),
    height: virtualizer.getTotalSize(),
  };
  return (
    <>
      <ErrorNotice error={stored.error} />
      <div
        ref={grid}
        className="grid"
        role="grid"
        tabIndex={0}
        aria-label={words(selection.table)}
        aria-rowcount={count + 1}
        aria-activedescendant={
          items.some(({ index }) => index === cursor.index) && rowAt(cursor.index)
            ? ACTIVE_CELL_ID
            : undefined
        }
        aria-describedby={HELP_ID}
        aria-readonly={!mayPlan}
        onKeyDown={onKeyDown}
      >
        <div style={style as CSSProperties}>
          <div role="row" aria-rowindex={1} className="grid-header" style={{ height: HEADER_HEIGHT }}>
            {fields.map(([name, field]) => (
              <div
                key={name}
                role="columnheader"
                className={isNumeric(field) ? 'number' : undefined}
                title={helpOf(field)}
              >
                {titleOf(name)} <small>{unitOf(name, settings)}</small>
              </div>
            ))}
            <div role="columnheader">
              <span className="unseen">Remove</span>
            </div>
          </div>
          {items.map(({ index, start }) => {
            const row = rowAt(index);
            return (
              <div
                key={index}
                ref={virtualizer.measureElement}
                data-index={index}
                role="row"
                aria-rowindex={index + 2}
                className="grid-row"
                style={{ top: start }}
              >
                {row ? (
                  <GridRow
                    row={row}
                    draft={draft}
                    mayEdit={mayPlan}
                    cursor={cursor.index === index ? cursor : undefined}
                    onChoose={(column) => setCursor({ index, column, isEditing: canEdit(row, column) })}
                    onLeave={(step) =>
                      step ? move(step) : setCursor((old) => ({ ...old, isEditing: false }))
                    }
                  />
                ) : (
                  fields.map(([name]) => <div key={name} role="gridcell" className="skeleton" />)
                )}
              </div>
            );
          })}
        </div>
      </div>
      <p id={HELP_ID} className="field-help">
        <strong>{titleOf(activeName)}.</strong> {helpOf(activeField)}{' '}
        <ManualLink page="format" section={TABLE_SECTIONS[selection.table]}>
          More in the manual
        </ManualLink>
      </p>
    </>
  );
}
