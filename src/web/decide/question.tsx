import { CircleStop, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Answer } from '../answer/recommendation.js';
import type { Terms } from '../answer/terms.js';
import { useMayPlan } from '../api/caller.js';
import type { RunStatus } from '../api/graphql.js';
import type { Network } from '../api/network.js';
import type { Solved } from '../run/use-run.js';
import { Button } from '../ui/button.js';
import { Card } from '../ui/layout.js';
import { ErrorNotice } from '../ui/states.js';
import { isActive } from '../ui/status.js';

/** The result that the questions are about. */
export interface About {
  run: Solved;
  network: Network;
  answer: Answer;
  terms: Terms;
}

export const POLL_MS = 700;

/** One hard search must not hold up the answer, and with it a worker. `spent` is the time of a try that was cut short. */
export function secondsFor({ progress }: Solved, spent = 0): number {
  return Math.max(60, 10 * progress.seconds, 5 * spent);
}

interface Action {
  isPending: boolean;
  error: Error | null;
  mutate(): void;
}

export interface Job {
  status: RunStatus;
  failure?: string | null;
  progress?: { done: number; total: number; step?: string | null } | null;
}

interface Props {
  title: string;
  note: string;
  /** The button that starts the work. Without a label, there is nothing left to ask. */
  label?: string;
  icon: LucideIcon;
  start: Action;
  cancel?: Action;
  job?: Job | null;
  /** Of the job. Until it has answered, nobody knows whether the question has been asked. */
  query: { error: Error | null; isPending: boolean };
  /** What else a planner can start. */
  options?: ReactNode;
  /** What can be done with the answer. */
  actions?: ReactNode;
  /** The answer, once there is one. */
  children: ReactNode;
}

/** A question about a result, which one click answers in place. A viewer sees only those that have been asked. */
export function Question({
  title,
  note,
  label,
  icon,
  start,
  cancel,
  job,
  query: { error, isPending },
  options,
  actions,
  children,
}: Props): ReactNode {
  const isWorking = isActive(job?.status);
  const mayPlan = useMayPlan() && !isPending;
  if (!mayPlan && !isWorking && !children && !error) return null;
  const button =
    isWorking && cancel ? (
      <Button icon={CircleStop} isBusy={cancel.isPending} onClick={() => cancel.mutate()}>
        Cancel
      </Button>
    ) : (
      label && (
        <Button icon={icon} isBusy={start.isPending || isWorking} onClick={() => start.mutate()}>
          {label}
        </Button>
      )
    );
  return (
    <Card
      title={title}
      note={note}
      actions={
        <>
          {children && actions}
          {mayPlan && !isWorking && options}
          {mayPlan && button}
        </>
      }
    >
      <ErrorNotice
        error={start.error ?? cancel?.error ?? error ?? (job?.failure ? new Error(job.failure) : null)}
      />
      {isWorking && (
        <div className="working">
          <progress aria-label={title} value={job?.progress?.done || undefined} max={job?.progress?.total} />
          <p className="note" role="status">
            {job?.status === 'QUEUED' ? 'Waiting for a worker…' : (job?.progress?.step ?? 'Searching…')}
          </p>
        </div>
      )}
      {children}
    </Card>
  );
}
