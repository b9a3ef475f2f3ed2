import { useMutation } from '@tanstack/react-query';
import { ChevronDown, Download, type LucideIcon } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { download } from '../api/files.js';
import { Button } from './button.js';
import { ErrorNotice } from './states.js';

interface MenuProps {
  label: string;
  icon?: LucideIcon;
  isBusy?: boolean;
  error?: Error | null;
  items: [label: string, choose: () => void][];
}

export function Menu({ label, icon, isBusy, error, items }: MenuProps): ReactNode {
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
        isBusy={isBusy}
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
      {error && !isOpen && (
        <div className="popup">
          <ErrorNotice error={error} />
        </div>
      )}
    </div>
  );
}

export function DownloadMenu({ files }: { files: [label: string, path: string][] }): ReactNode {
  const { mutate, isPending, error } = useMutation({ mutationFn: download });
  const items = files.map(([label, path]): MenuProps['items'][number] => [label, () => mutate(path)]);
  return <Menu label="Download" icon={Download} isBusy={isPending} error={error} items={items} />;
}
