import { Play, SlidersHorizontal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useAction } from '../api/hooks.js';
import { Button, IconButton } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { ErrorPopup } from '../ui/menu.js';
import { startRun } from './operations.js';
import { DEFAULT_OPTIONS, optionsOf, SolveOptions } from './solve-options.js';

export function SolveButton({
  scenarioId,
  hasUnsavedEdits,
}: {
  scenarioId: string;
  hasUnsavedEdits: boolean;
}): ReactNode {
  const [, navigate] = useLocation();
  const [form, setForm] = useState(DEFAULT_OPTIONS);
  const [isAsking, setAsking] = useState(false);
  const solve = useAction(async () => navigate(`/runs/${await startRun(scenarioId, optionsOf(form))}`));
  const close = (): void => {
    setAsking(false);
    setForm(DEFAULT_OPTIONS);
    solve.reset();
  };
  return (
    <div className="menu split" title={hasUnsavedEdits ? 'Save or discard your edits first' : undefined}>
      <Button
        kind="primary"
        icon={Play}
        disabled={hasUnsavedEdits}
        isBusy={solve.isPending}
        onClick={() => solve.mutate()}
      >
        Solve
      </Button>
      <IconButton
        kind="primary"
        label="Solve with options"
        icon={SlidersHorizontal}
        disabled={hasUnsavedEdits}
        onClick={() => setAsking(true)}
      />
      {isAsking && (
        <Dialog
          title="Solve with options"
          submit={{ label: 'Start', perform: solve.mutate }}
          state={solve}
          onClose={close}
        >
          <SolveOptions form={form} onChange={setForm} />
        </Dialog>
      )}
      {!isAsking && <ErrorPopup action={solve} />}
    </div>
  );
}
