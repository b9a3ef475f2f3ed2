import { isConnectionFailure } from './failures.js';
import type { Notifications } from './notifications.js';

export interface Batch<T> {
  items: T[];
  /** Whether to read again at once, to wait for a notification first, or to end. */
  then: 'read' | 'wait' | 'end';
}

const RETRY_MS = 250;

/**
 * A stream of what `read` finds each time that a key is notified. It reads only when its consumer asks for
 * more, so a slow consumer holds one batch at the most. It outlasts a database that is away for a while.
 */
export function follow<T>(
  notifications: Notifications,
  channel: string,
  key: string,
  read: () => Promise<Batch<T>>,
): AsyncIterableIterator<T> {
  let left = false;
  let wake = (): void => {};

  async function* stream(): AsyncGenerator<T> {
    const unwatch = notifications.watch(channel, key, () => wake());
    try {
      while (!left) {
        // Armed before the read, so that a change during the read is not missed.
        const woken = new Promise<void>((resolve) => (wake = resolve));
        const { items, then } = await read().catch((error: unknown): Batch<T> => {
          if (!isConnectionFailure(error)) throw error;
          setTimeout(wake, RETRY_MS).unref();
          return { items: [], then: 'wait' };
        });
        yield* items;
        if (then === 'end') return;
        if (then === 'wait') await woken;
      }
    } finally {
      unwatch();
    }
  }

  const generator = stream();
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => generator.next(),
    // A generator would put off its return until the next notification, which may never come.
    return: () => {
      left = true;
      wake();
      return generator.return(undefined);
    },
  };
}
