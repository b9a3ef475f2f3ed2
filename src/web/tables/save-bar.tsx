import { Undo2, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import { countOf } from '../../scenario/messages/wording.js';
import { RevisionDiff } from '../changes/diff.js';
import type { RevisionRef } from '../api/network.js';
import { Button, IconButton } from '../ui/button.js';
import { words } from '../ui/format.js';
import { useUndoKey } from '../ui/hooks.js';
import { ErrorNotice, Notice } from '../ui/states.js';
import { errorsOf, faultsOf, type RowEdit } from './edits.js';
import type { Draft } from './use-draft.js';

const MOST_LINKS = 3;

/** Leads to a row, which may be far out of sight. */
function RowLink({ id, edit: { table, key } }: { id: string; edit: RowEdit }): ReactNode {
  const search = key.code ?? key.retailer ?? key.dc ?? key.plant ?? key.product;
  const query = search ? `?${new URLSearchParams({ search })}` : '';
  return (
    <Link href={`/scenarios/${id}/tables/${table}${query}`}>
      {[words(table), ...Object.values(key)].join(' ')}
    </Link>
  );
}

export function SaveBar({ at: { id, revision }, draft }: { at: RevisionRef; draft: Draft }): ReactNode {
  const { edits, baseRevision, save, undo } = draft;
  useUndoKey(undo);
  const undoButton = (
    <Button icon={Undo2} disabled={!undo} onClick={undo}>
      Undo
    </Button>
  );
  if (edits.length === 0) {
    return (
      <section className="save-bar saved row" aria-label="Last change">
        <p className="grow" role="status">
          The edits are discarded.
        </p>
        {undoButton}
        <IconButton label="Dismiss" icon={X} onClick={draft.forget} />
      </section>
    );
  }
  const isStale = baseRevision < revision && !save.isPending;
  const faulty = edits.filter((edit) => Object.keys(errorsOf(edit)).length > 0);
  return (
    <section className="save-bar stack" aria-label="Unsaved edits">
      {isStale && (
        <>
          <Notice tone="warning" title="This scenario changed while you were editing">
            <p>
              You began at revision {baseRevision}, and it is now at revision {revision}. Your edits are kept,
              and not yet saved. Saving them replaces only the cells that you edited. This is what changed
              meanwhile:
            </p>
          </Notice>
          <div className="card meanwhile">
            <RevisionDiff id={id} before={baseRevision} after={revision} />
          </div>
        </>
      )}
      <ErrorNotice error={save.error} />
      <div className="row">
        <p className="grow" role="status">
          <strong>Unsaved edits in {countOf(edits.length, 'row')}.</strong>{' '}
          {faulty.length > 0 ? (
            <span className="fault">
              Correct first:{' '}
              {faulty.slice(0, MOST_LINKS).map((edit, index) => (
                <Fragment key={index}>
                  {index > 0 && ', '}
                  <RowLink id={id} edit={edit} />
                </Fragment>
              ))}
              {faulty.length > MOST_LINKS && ` and ${faulty.length - MOST_LINKS} more`}
            </span>
          ) : (
            <span className="muted">Runs and studies use only what is saved.</span>
          )}
        </p>
        {undoButton}
        <Button onClick={draft.discard}>Discard</Button>
        <Button
          kind="primary"
          isBusy={save.isPending}
          disabled={edits.some((edit) => Object.keys(faultsOf(edit)).length > 0)}
          onClick={() => save.mutate(revision)}
        >
          {isStale ? `Save over revision ${revision}` : 'Save'}
        </Button>
      </div>
    </section>
  );
}
