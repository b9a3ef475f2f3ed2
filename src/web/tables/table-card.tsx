import { Plus, SearchX, Table2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { isCodeTable } from '../../scenario/tables/rows.js';
import { TABLES } from '../../scenario/tables/description.js';
import type { ListTableName } from '../../scenario/types.js';
import { countOf } from '../../scenario/messages/wording.js';
import type { RevisionRef } from '../api/network.js';
import { Button } from '../ui/button.js';
import { whole, words } from '../ui/format.js';
import { useParameter, useSettled } from '../ui/hooks.js';
import { SearchBox } from '../ui/inputs.js';
import { Card } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { AddRowDialog } from './add-row-dialog.js';
import { Grid, MOST_ROWS } from './grid.js';
import { useFirstPage } from './rows.js';
import type { Draft } from './use-draft.js';

const REMOVAL_NOTE = 'Removing a row also removes what refers to it.';

const NOTES: Partial<Record<ListTableName, string>> = {
  correlations: 'Setting a figure here replaces a full covariance matrix, where the product has one.',
};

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
  const hasAdded = draft.edits.some((edit) => edit.table === table && edit.kind === 'add');
  const actions = (
    <>
      <SearchBox label="Search codes and names" value={typed} onChange={setTyped} />
      <Button icon={Plus} onClick={() => setAdding(true)}>
        Add row
      </Button>
    </>
  );
  return (
    <Card title={words(table)} note={TABLES[table].description} actions={actions} isFlush>
      <Loaded query={firstPage}>
        {({ totalCount }) => {
          if (totalCount === 0 && !hasAdded) {
            if (selection.search) return <Empty icon={SearchX} title="No row matches the search" />;
            return (
              <Empty icon={Table2} title="This table has no rows">
                Add one, or drop a file on this page.
              </Empty>
            );
          }
          return (
            <>
              <Grid selection={selection} storedCount={totalCount} draft={draft} />
              <div className="table-footer note">
                <span>
                  Click a cell to edit it. Grey values are defaults.{' '}
                  {isCodeTable(table) ? REMOVAL_NOTE : NOTES[table]}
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
