import { Plus, SearchX, Table2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { isCodeTable } from '../../scenario/tables/rows.js';
import { fieldsOf, TABLES } from '../../scenario/tables/description.js';
import type { ListTableName } from '../../scenario/types.js';
import { countOf } from '../../scenario/messages/wording.js';
import { useMayPlan } from '../api/caller.js';
import type { RevisionRef } from '../api/network.js';
import { Button } from '../ui/button.js';
import { whole, words } from '../ui/format.js';
import { useParameter, usePasteEvent, useSettled } from '../ui/hooks.js';
import { SearchBox } from '../ui/inputs.js';
import { Card } from '../ui/layout.js';
import { Empty, ErrorNotice, Loaded } from '../ui/states.js';
import { AddRowDialog } from './add-row-dialog.js';
import { readBlock } from './block.js';
import { titleOf } from './fields.js';
import { Grid, MOST_ROWS } from './grid.js';
import { type Paste, usePaste } from './paste.js';
import { useFirstPage } from './rows.js';
import type { Draft } from './use-draft.js';

const REMOVAL_NOTE = 'Removing a row also removes what refers to it.';

const NOTES: Partial<Record<ListTableName, string>> = {
  correlations: 'Setting a figure here replaces a full covariance matrix, where the product has one.',
};

/** With no cell to click, a block is pasted anywhere on the page. */
function EmptyTable({ table, onPaste }: { table: ListTableName; onPaste?(paste: Paste): void }): ReactNode {
  usePasteEvent((_, text) => {
    if (!document.activeElement?.closest('input, dialog'))
      onPaste?.({ block: readBlock(text), index: 0, column: 0 });
  });
  const titles = fieldsOf(table).map(([name]) => titleOf(name));
  return (
    <Empty icon={Table2} title="This table has no rows">
      {onPaste &&
        `Add one, drop a file on this page, or paste rows from a spreadsheet. The columns begin: ${titles.slice(0, 5).join(', ')}.`}
    </Empty>
  );
}

export function TableCard({
  at,
  table,
  draft,
}: {
  at: RevisionRef;
  table: ListTableName;
  draft: Draft;
}): ReactNode {
  const [typed, setTyped] = useParameter('search');
  const selection = { id: at.id, revision: at.revision, table, search: useSettled(typed.trim()) };
  const firstPage = useFirstPage(selection);
  const [isAdding, setAdding] = useState(false);
  const mayPlan = useMayPlan();
  const paste = usePaste(selection, draft);
  const hasAdded = draft.edits.some((edit) => edit.table === table && edit.kind === 'add');
  const actions = (
    <>
      <SearchBox label="Search codes and names" value={typed} onChange={setTyped} />
      {mayPlan && (
        <Button icon={Plus} onClick={() => setAdding(true)}>
          Add row
        </Button>
      )}
    </>
  );
  return (
    <Card title={words(table)} note={TABLES[table].description} actions={actions} isFlush>
      {paste.error && (
        <div className="toolbar">
          <ErrorNotice error={paste.error} />
        </div>
      )}
      <Loaded query={firstPage}>
        {({ totalCount }) => {
          if (totalCount === 0 && !hasAdded) {
            if (selection.search) return <Empty icon={SearchX} title="No row matches the search" />;
            return <EmptyTable table={table} onPaste={mayPlan ? paste.mutate : undefined} />;
          }
          return (
            <>
              <Grid selection={selection} storedCount={totalCount} draft={draft} onPaste={paste.mutate} />
              <div className="table-footer note">
                <span>
                  Grey values are defaults.{' '}
                  {mayPlan &&
                    `Click a cell to edit it, or paste a block. ${(isCodeTable(table) ? REMOVAL_NOTE : NOTES[table]) ?? ''}`}
                </span>
                <span role="status">
                  {totalCount > MOST_ROWS && `The first ${whole(MOST_ROWS)} of `}
                  {countOf(totalCount, 'row')}
                </span>
              </div>
            </>
          );
        }}
      </Loaded>
      {isAdding && <AddRowDialog at={at} table={table} draft={draft} onClose={() => setAdding(false)} />}
    </Card>
  );
}
