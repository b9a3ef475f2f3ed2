/**
 * LISTEN/NOTIFY. A notification only says that something about a key has changed; the facts are in tables.
 * So one that is lost with a connection costs nothing: every watcher is woken once it is back.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool, PoolClient } from 'pg';
import type { Db } from './database.js';
import { openPool, type PoolOptions } from './pool.js';

const RECONNECT_MS = 250;

/** Watchers are woken when the transaction commits. */
export async function notify(tx: Db, channel: string, key: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${channel}, ${key})`;
}

export class Notifications {
  private readonly pool: Pool;
  private client: PoolClient | undefined;
  private readonly channels = new Map<string, Map<string, Set<() => void>>>();

  constructor(url: string, options?: PoolOptions) {
    this.pool = openPool(url, { ...options, connections: 1 });
  }

  /** Calls `wake` whenever the key may have changed, until the function returned is called. */
  watch(channel: string, key: string, wake: () => void): () => void {
    const keys = this.channels.get(channel) ?? this.addChannel(channel);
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
    const ended = this.pool.end();
    void this.client?.end();
    await ended;
  }

  private addChannel(channel: string): Map<string, Set<() => void>> {
    const keys = new Map<string, Set<() => void>>();
    if (this.channels.set(channel, keys).size === 1) void this.stayConnected();
    else if (this.client) this.listen(this.client, channel);
    return keys;
  }

  private async stayConnected(): Promise<void> {
    for (; !this.pool.ending; await sleep(RECONNECT_MS, undefined, { ref: false })) {
      const client = await this.pool.connect().catch(() => undefined);
      if (client && !this.pool.ending) {
        this.client = client.on('notification', ({ channel, payload = '' }) => this.wake(channel, payload));
        this.listen(client, ...this.channels.keys());
        await new Promise((resolve) => client.once('end', () => resolve(undefined)));
        this.client = undefined;
      }
      client?.release(true);
    }
  }

  private listen(client: PoolClient, ...channels: string[]): void {
    client.query(channels.map((channel) => `LISTEN ${channel}`).join(';')).then(
      () =>
        channels.forEach((channel) =>
          this.channels.get(channel)?.forEach((_, key) => this.wake(channel, key)),
        ),
      () => client.end(),
    );
  }

  private wake(channel: string, key: string): void {
    this.channels
      .get(channel)
      ?.get(key)
      ?.forEach((wake) => wake());
  }
}
