/**
 * An embedded Postgres has one owner, who keeps it running and stops it. Ownership is an advisory lock in
 * that Postgres, so it ends with its holder however that dies, and the next start takes the orphan over.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Sql } from 'postgres';
import { SetupError } from '../../system/errors.js';
import { repeat } from '../../system/repeat.js';
import { LOCKS, openSession } from '../db/session.js';
import { prepareCluster, urlOf } from './cluster.js';
import type { Installation } from './installation.js';
import { ensurePostmaster, stopPostmaster } from './postmaster.js';

export interface DatabaseHandle {
  url: string;
  /** Of the embedded Postgres. */
  installation?: Installation;
  close(): Promise<void>;
}

export interface EmbeddedOptions {
  /** Whether to use a Postgres that another process owns, as short commands do. A server must be the owner. */
  share?: boolean;
  /** LARDER_POSTGRES_DIR. */
  postgresDir?: string;
  onError?: (error: unknown) => void;
}

/** Long enough for a short command, or a server on its way out, to let go. */
const OWNER_WAIT_MS = 3000;
const WATCH_MS = 500;

export async function openEmbedded(dataDir: string, options: EmbeddedOptions = {}): Promise<DatabaseHandle> {
  const cluster = await prepareCluster(dataDir, options.postgresDir);
  const { installation } = cluster;
  const deadline = Date.now() + OWNER_WAIT_MS;

  for (;;) {
    const { port } = await ensurePostmaster(cluster);
    const url = urlOf(cluster, port);
    const sql = openSession(url, { backoff: () => 0.1 });
    const end = (): Promise<void> => sql.end({ timeout: 1 });
    let refusal: unknown;
    try {
      if (await own(sql)) {
        const stopWatching = repeat(WATCH_MS, options.onError, async () => {
          await ensurePostmaster(cluster, port);
          await own(sql);
        });
        const close = async (): Promise<void> => {
          await stopWatching();
          await waitForGuests(sql);
          await Promise.all([stopPostmaster(cluster), end()]);
        };
        return { url, installation, close };
      }
      if (options.share) {
        await sql`SELECT pg_advisory_lock_shared(${LOCKS.embeddedGuest})`;
        return { url, close: end };
      }
      refusal = new SetupError(
        `Another Larder is already using the data folder ${cluster.dataDir}. ` +
          'Stop it, or choose another folder with --data-dir.',
      );
    } catch (error) {
      // The last owner may have been stopping Postgres just then.
      refusal = error;
    }
    await end();
    if (Date.now() > deadline) throw refusal;
    await sleep(100);
  }
}

async function own(sql: Sql): Promise<boolean> {
  const [{ owned }] = await sql`SELECT pg_try_advisory_lock(${LOCKS.embeddedOwner}) AS owned`;
  return owned;
}

/** Gives commands that share this Postgres a moment to finish. Stopping goes ahead whatever happens here. */
async function waitForGuests(sql: Sql): Promise<void> {
  await sql
    .unsafe(`SET lock_timeout = '5s'; SELECT pg_advisory_lock(${LOCKS.embeddedGuest})`)
    .catch(() => {});
}
