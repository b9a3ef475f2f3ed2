import type { ReactNode } from 'react';
import { Button } from './button.js';
import { whole } from './format.js';

/** The foot of a list whose older items have not been read. */
export function ShowMore({
  shown,
  total,
  onMore,
}: {
  shown: number;
  total: number;
  onMore(): void;
}): ReactNode {
  if (shown >= total) return null;
  return (
    <div className="table-footer">
      <span className="note">
        The latest {whole(shown)} of {whole(total)}
      </span>
      <Button onClick={onMore}>Show more</Button>
    </div>
  );
}
