/**
 * LISTEN/NOTIFY. A notification only says that something about a key has changed; the facts are in tables.
 * So one that is lost with a connection costs nothing: every watcher is woken once it is back.
 */
import type { Sql } from 'postgres';
import type { Db } from './database.js';
import { openSession } from './session.js';

const RECONNECT_SECONDS = 0.25;

/** Watchers are woken when the transaction commits. */
export async function notify(tx: Db, channel: string, key: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${channel}, ${key})`;
}

export class Notifications {
  private readonly sql: Sql;
  private readonly channels = new Map<string, Map<string, Set<() => void>>>();

  constructor(url: string) {
    this.sql = openSession(url, { backoff: () => RECONNECT_SECONDS });
  }

  /** Calls `wake` whenever the key may have changed, until the function returned is called. */
  watch(channel: string, key: string, wake: () => void): () => void {
    const keys = this.channels.get(channel) ?? this.listen(channel);
    const watchers = keys.get(key) ?? new Set();
    keys.set(key, watchers.add(wake));
    return () => {
      if (watchers.delete(wake) && watchers.size === 0) keys.delete(key);
    };
  }

  get watcherCount(): number {
    const sets = [...this.channels.values()].flatMap((keys) => [...keys.values()]);
    return sets.reduce((count, watchers) => count + watchers.size, 0);
  }

  async close(): Promise<void> {
    this.channels.clear();
    await this.sql.end({ timeout: 1 });
  }

  private listen(channel: string): Map<string, Set<() => void>> {
    const keys = new Map<string, Set<() => void>>();
    this.channels.set(channel, keys);
    const wakeKey = (key: string): void => keys.get(key)?.forEach((wake) => wake());
    // The driver listens again by itself after a lost connection, but not after a first try that fails.
    const tryListening = (): void => {
      if (!this.channels.has(channel)) return;
      this.sql
        .listen(channel, wakeKey, () => [...keys.keys()].forEach(wakeKey))
        .catch(() => setTimeout(tryListening, RECONNECT_SECONDS * 1000).unref());
    };
    tryListening();
    return keys;
  }
}
