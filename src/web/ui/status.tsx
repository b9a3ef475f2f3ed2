import {
  Ban,
  CircleCheck,
  CircleDot,
  CircleHelp,
  CircleX,
  Clock,
  LoaderCircle,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Outcome, RunStatus } from '../api/graphql.js';
import { words } from './format.js';

/** Each state has an icon and a word, so none depends on its colour. */
const LOOKS: Record<RunStatus | Outcome, [tone: string, icon: LucideIcon, label?: string]> = {
  QUEUED: ['neutral', Clock],
  RUNNING: ['active', LoaderCircle],
  COMPLETED: ['good', CircleCheck],
  CANCELLED: ['neutral', Ban],
  FAILED: ['bad', CircleX],
  OPTIMAL: ['good', CircleCheck],
  FEASIBLE: ['caution', CircleDot],
  INFEASIBLE: ['bad', CircleX],
  UNKNOWN: ['caution', CircleHelp, 'No plan found'],
};

export function isActive(status: RunStatus | null | undefined): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}

export function StatusBadge({ status, outcome }: { status: RunStatus; outcome?: Outcome | null }): ReactNode {
  const state = status === 'COMPLETED' && outcome ? outcome : status;
  const [tone, Icon, label = words(state)] = LOOKS[state];
  return (
    <span className={`badge ${tone}`}>
      <Icon className={state === 'RUNNING' ? 'spinning' : undefined} />
      {label}
    </span>
  );
}
