import { LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCaller } from '../api/caller.js';
import { forgetKey } from '../api/key.js';
import { Button } from '../ui/button.js';
import { words } from '../ui/format.js';

function signOut(): void {
  forgetKey();
  location.reload();
}

/** Nothing, on a server that needs no key. */
export function Account(): ReactNode {
  const caller = useCaller();
  if (!caller?.key) return null;
  return (
    <>
      <span className="badge neutral" title={caller.key.name ?? undefined}>
        {caller.role === 'VIEWER' ? 'Read only' : words(caller.role)}
      </span>
      <Button kind="quiet" icon={LogOut} aria-label="Sign out" onClick={signOut}>
        <span className="wordy">Sign out</span>
      </Button>
    </>
  );
}
