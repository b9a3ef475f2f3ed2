import type { ReactNode } from 'react';

interface Props {
  /** A file of docs/, without its extension. */
  page: string;
  section?: string;
  children: ReactNode;
}

/** It opens a tab of its own, so that a form that is half filled in stays. */
export function ManualLink({ page, section, children }: Props): ReactNode {
  return (
    <a className="link" href={`manual/${page}${section ? `#${section}` : ''}`} target="manual">
      {children}
    </a>
  );
}
