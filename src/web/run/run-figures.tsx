import type { ReactNode } from 'react';
import { countOf } from '../../scenario/messages/wording.js';
import type { RunStatus } from '../api/graphql.js';
import { cellText, duration, figure, gapText, perPeriod, whole, words } from '../ui/format.js';
import { Figures } from '../ui/layout.js';
import { isActive } from '../ui/status.js';
import type { Incumbent, Progress } from './events.js';
import type { Run } from './use-run.js';

const PHASES: Record<Progress['phase'], string> = {
  PREPARING: 'Building the model',
  LAGRANGIAN_ROOT: 'Raising the bound',
  ROOT_CUTS: 'Adding cuts',
  TREE: 'Branching',
  DONE: 'Ended',
};

const STOPS: Record<NonNullable<Run['stoppedBy']>, string> = {
  CANCELLED: 'Cancelled',
  NODE_LIMIT: 'Stopped by the node limit',
  NUMERICAL_LIMIT: 'Stopped by rounding',
  TIME_LIMIT: 'Stopped by the time limit',
};

interface Props {
  run: Run;
  status: RunStatus;
  progress: Progress;
  best?: Incumbent;
}

export function RunFigures({ run, status, progress, best }: Props): ReactNode {
  const { bound, gap, nodes, openNodes, cuts, seconds, phase } = progress;
  const unit = perPeriod(run.plan?.currency);
  const families = cuts.filter(({ count }) => count > 0);
  const breakdown = families.map(({ family, count }) => `${words(family)}: ${whole(count)}`).join('\n');
  const doing =
    status === 'QUEUED'
      ? 'Waiting for a worker'
      : isActive(status)
        ? PHASES[phase]
        : run.stoppedBy
          ? STOPS[run.stoppedBy]
          : 'Ended';
  return (
    <Figures
      items={[
        [
          'Best plan',
          figure(best?.costs.total),
          best ? `${unit}, with ${countOf(best.openDcs.length, 'DC')}` : unit,
        ],
        ['Lower bound', figure(run.outcome === 'INFEASIBLE' ? null : bound), 'No plan can cost less'],
        ['Gap', gapText(gap), `Target ${cellText(100 * run.options.relativeGap)}%`],
        ['Nodes', whole(nodes), isActive(status) ? `${whole(openNodes)} waiting` : 'explored'],
        [
          'Cuts',
          whole(families.reduce((sum, { count }) => sum + count, 0)),
          families.length > 0 ? (
            <span title={breakdown}>of {countOf(families.length, 'kind')}</span>
          ) : (
            'added'
          ),
        ],
        ['Time', duration(seconds), doing],
      ]}
    />
  );
}
