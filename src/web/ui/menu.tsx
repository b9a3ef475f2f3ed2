import { useMutation } from '@tanstack/react-query';
import { ChevronDown, Download, type LucideIcon, X } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { download } from '../api/files.js';
import { Button, IconButton } from './button.js';
import { ErrorNotice } from './states.js';

interface Action {
  isPending: boolean;
  error: Error | null;
  reset(): void;
}

/** Hangs below the control whose action failed. */
export function ErrorPopup({ action: { error, reset } }: { action: Action }): ReactNode {
  if (!error) return null;
  return (
    <div className="popup">
      <ErrorNotice error={error} action={<IconButton label="Dismiss" icon={X} onClick={reset} />} />
    </div>
  );
}

interface MenuProps {
  label: string;
  icon?: LucideIcon;
  /** What the items start, so that the menu can show it working or failing. */
  action: Action;
  items: [label: string, choose: () => void][];
}

export function Menu({ label, icon, action, items }: MenuProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const trigger = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpen(false);
    trigger.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') close();
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    const next = buttons.indexOf(event.target as HTMLButtonElement) + (event.key === 'ArrowDown' ? 1 : -1);
    buttons.at(next % buttons.length)?.focus();
  };
  return (
    <div
      className="menu"
      onKeyDown={onKeyDown}
      onBlur={({ currentTarget, relatedTarget }) => currentTarget.contains(relatedTarget) || setOpen(false)}
    >
      <Button
        ref={trigger}
        icon={icon}
        isBusy={action.isPending}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={({ currentTarget }) => {
          // Safari does not focus a button that is clicked, and the menu closes by losing focus.
          currentTarget.focus();
          setOpen(!isOpen);
        }}
      >
        {label} <ChevronDown />
      </Button>
      {isOpen && (
        <div className="popup" role="menu" onMouseDown={(event) => event.preventDefault()}>
          {items.map(([text, choose]) => (
            <button
              key={text}
              type="button"
              role="menuitem"
              onClick={() => {
                close();
                choose();
              }}
            >
              {text}
            </button>
          ))}
        </div>
      )}
      {!isOpen && <ErrorPopup action={action} />}
    </div>
  );
}

export function DownloadMenu({ files }: { files: [label: string, path: string][] }): ReactNode {
  const action = useMutation({ mutationFn: download });
  const items = files.map(([label, path]): MenuProps['items'][number] => [label, () => action.mutate(path)]);
  return <Menu label="Download" icon={Download} action={action} items={items} />;
}
