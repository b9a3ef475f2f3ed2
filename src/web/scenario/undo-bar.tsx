import { Check, Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../api/hooks.js';
import type { RevisionRef } from '../api/network.js';
import { Button, IconButton } from '../ui/button.js';
import { useUndoKey } from '../ui/hooks.js';
import { ErrorNotice } from '../ui/states.js';
import { restoreRevision } from './operations.js';
import { forgetSteps, noteUndone, useLastStep } from './saved-steps.js';

/** Offers to take back what was last saved. Undoing makes a revision too, so the history keeps both. */
export function UndoBar({ at }: { at: RevisionRef }): ReactNode {
  const step = useLastStep(at);
  const undo = useAction(async ({ before, head }: NonNullable<typeof step>) =>
    noteUndone(at.id, await restoreRevision(at.id, before, head)),
  );
  useUndoKey(step && !undo.isPending ? () => undo.mutate(step) : undefined);
  if (!step) return <ErrorNotice error={undo.error} />;
  return (
    <section className="save-bar saved stack" aria-label="Last change">
      <ErrorNotice error={undo.error} />
      <div className="row">
        <Check />
        <p className="grow" role="status">
          {step.what}
        </p>
        <Button icon={Undo2} isBusy={undo.isPending} onClick={() => undo.mutate(step)}>
          Undo
        </Button>
        <IconButton label="Dismiss" icon={X} onClick={() => forgetSteps(at.id)} />
      </div>
    </section>
  );
}
