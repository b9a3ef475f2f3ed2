import type { Job } from 'graphile-worker';
import type { Services } from '../src/service/services.js';

export interface TaskScope extends Services {
  workerId: string;
  /** Aborted when the worker is asked to stop. */
  signal: AbortSignal;
  job: Job;
}

/** A task that throws is tried again later. One whose worker dies is too, so it must be safe to repeat. */
export type Task<Payload = never> = (payload: Payload, scope: TaskScope) => Promise<void>;
