import type { ReactNode } from 'react';
import { DcCountCard } from './dc-count-card.js';
import type { About } from './question.js';

/** A study's run is not a revision, so nothing can be solved or branched from it as it stands. */
export function Decisions(about: About): ReactNode {
  return (
    <div className="stack decisions">
      <h2 className="section-title">Before you sign</h2>
      {!about.run.study && <DcCountCard {...about} />}
    </div>
  );
}
