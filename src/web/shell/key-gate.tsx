import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ApiError, post } from '../api/client.js';
import { queryClient } from '../api/hooks.js';
import { credentials, keepKey, storedKey, useIsKeyWanted } from '../api/key.js';
import { Button } from '../ui/button.js';
import { Checkbox, TextField } from '../ui/inputs.js';
import logo from './logo.svg';

function KeyForm(): ReactNode {
  const [text, setText] = useState('');
  const [isRemembered, setRemembered] = useState(false);
  const check = useMutation({
    async mutationFn(key: string) {
      // The browser would refuse to send such a header.
      if (/[^!-~]/.test(key)) throw new ApiError('That is not a key: it has spaces or unusual characters.');
      await post({ query: '{ __typename }' }, credentials(key));
      queryClient.removeQueries();
      keepKey(key, isRemembered);
    },
  });
  return (
    <main className="gate">
      <title>Sign in · Larder</title>
      <form
        className="card stack"
        onSubmit={(event) => {
          event.preventDefault();
          check.mutate(text.trim());
        }}
      >
        <img src={logo} alt="" width={40} height={40} />
        <div>
          <h1>Sign in to Larder</h1>
          <p className="muted">
            {storedKey() ? 'The server no longer accepts your key.' : 'This server needs an API key.'}
          </p>
        </div>
        <TextField
          label="API key"
          type="password"
          required
          autoFocus
          value={text}
          onChange={setText}
          error={check.error?.message}
          hint={
            <>
              An administrator makes one with <code>larder key create</code>.
            </>
          }
        />
        <Checkbox label="Remember on this device" value={isRemembered} onChange={setRemembered} />
        <Button type="submit" kind="primary" isBusy={check.isPending}>
          Sign in
        </Button>
      </form>
    </main>
  );
}

/** Shows its children, except while the server wants a key. */
export function KeyGate({ children }: { children: ReactNode }): ReactNode {
  return useIsKeyWanted() ? <KeyForm /> : children;
}
