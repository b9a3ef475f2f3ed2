import type { ReactNode } from 'react';
import { canBeMapped } from '../map/places.js';
import { DcCountCard } from './dc-count-card.js';
import type { About } from './question.js';
import { RunnersUpCard } from './runners-up-card.js';
import { SitesCard } from './sites-card.js';
import { StressCard } from './stress-card.js';

export function Decisions(about: About): ReactNode {
  // A study's run has changes of its own, which a study or a branch of its revision would lack.
  const isRevision = !about.run.study;
  return (
    <div className="stack decisions">
      <h2 className="section-title">Before you sign</h2>
      <RunnersUpCard {...about} />
      <StressCard {...about} />
      {isRevision && <DcCountCard {...about} />}
      {isRevision && canBeMapped(about.network) && <SitesCard {...about} />}
    </div>
  );
}
