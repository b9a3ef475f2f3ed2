import { X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Button, IconButton } from './button.js';
import { ErrorNotice } from './states.js';

interface DialogProps {
  title: string;
  isWide?: boolean;
  submit: { label: string; isDangerous?: boolean; isDisabled?: boolean; perform(): void };
  /** A remark beside the buttons. */
  status?: string;
  /** Of the action that submitting starts. */
  state: { isPending: boolean; error: Error | null };
  onClose(): void;
  children: ReactNode;
}

/** A modal form, open for as long as it is rendered. */
export function Dialog({ title, isWide, submit, status, state, onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.focus();
    dialog.current?.querySelector<HTMLElement>('input, select')?.focus();
    // The browser gives the focus back when a dialog closes, but not when it is removed.
    return () => opener?.focus();
  }, []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      tabIndex={-1}
      className={isWide ? 'wide' : undefined}
      aria-labelledby={id}
      onClose={onClose}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!submit.isDisabled && !state.isPending) submit.perform();
        }}
      >
        <header>
          <h2 id={id}>{title}</h2>
          <IconButton label="Close" icon={X} onClick={close} />
        </header>
        <div className="stack">
          {children}
          <ErrorNotice error={state.error} />
        </div>
        <footer>
          <p className="grow note" role="status">
            {status}
          </p>
          <Button onClick={close}>Cancel</Button>
          <Button
            type="submit"
            kind={submit.isDangerous ? 'danger' : 'primary'}
            disabled={submit.isDisabled}
            isBusy={state.isPending}
          >
            {submit.label}
          </Button>
        </footer>
      </form>
    </dialog>
  );
}
