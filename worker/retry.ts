import { setTimeout as sleep } from 'node:timers/promises';
import { isConnectionFailure } from '../src/store/db/failures.js';

const RETRY_MS = 250;

/** Tries again for as long as the database is away, or until the worker is asked to stop. */
export async function retryWhileUnreachable<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (signal.aborted || !isConnectionFailure(error)) throw error;
      await sleep(RETRY_MS);
    }
  }
}
