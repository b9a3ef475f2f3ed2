/** Applies prisma/migrations without Prisma's native engine, and records them as that engine would. */
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { Logger, runMigrations } from 'graphile-worker';
import type { Sql, TransactionSql } from 'postgres';
import { messageOf, SetupError } from '../../system/errors.js';
import { packagePath } from '../../system/paths.js';
import { poolUrl } from './database-url.js';
import { LOCKS, withSession } from './session.js';

export interface Migration {
  name: string;
  script: string;
}

const OLDEST_POSTGRES = 15;

export function readMigrations(): Migration[] {
  return readdirSync(packagePath('prisma/migrations'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => ({
      name,
      script: readFileSync(packagePath('prisma/migrations', name, 'migration.sql'), 'utf8'),
    }));
}

/** Brings the database and its queue up to this release. Any number of processes may do so at once. */
export async function migrate(url: string): Promise<void> {
  await withMigrationLock(url, (tx) => applyMigrations(tx, readMigrations()));
}

/** Runs `work` in a transaction, alone among those who change the schema, and with the queue in place. */
export async function withMigrationLock(
  url: string,
  work: (tx: TransactionSql) => Promise<void>,
): Promise<void> {
  await withSession(url, async (sql) => {
    await checkServer(sql);
    await sql`SELECT pg_advisory_lock(${LOCKS.migration})`;
    refuseNewer('database', await appliedMigrations(sql), readMigrations());
    await runMigrations({ connectionString: poolUrl(url), logger: new Logger(() => () => {}) });
    await sql.begin(work);
  });
}

export async function applyMigrations(tx: TransactionSql, migrations: Migration[]): Promise<void> {
  await tx`
    CREATE TABLE IF NOT EXISTS _prisma_migrations (
      id varchar(36) PRIMARY KEY,
      checksum varchar(64) NOT NULL,
      finished_at timestamptz,
      migration_name varchar(255) NOT NULL,
      logs text,
      rolled_back_at timestamptz,
      started_at timestamptz NOT NULL DEFAULT now(),
      applied_steps_count integer NOT NULL DEFAULT 0
    )`;
  const applied = await appliedMigrations(tx);
  for (const { name, script } of migrations) {
    if (applied.includes(name)) continue;
    await tx.unsafe(script);
    await tx`
      INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
      VALUES (${randomUUID()}, ${createHash('sha256').update(script).digest('hex')}, ${name}, now(), 1)`;
  }
}

export async function appliedMigrations(sql: Sql | TransactionSql): Promise<string[]> {
  const [{ recorded }] = await sql`SELECT to_regclass('_prisma_migrations') IS NOT NULL AS recorded`;
  if (!recorded) return [];
  const rows = await sql<{ name: string }[]>`
    SELECT migration_name AS name FROM _prisma_migrations
    WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`;
  return rows.map(({ name }) => name);
}

export function refuseNewer(what: string, applied: string[], known: Migration[]): void {
  const unknown = applied.filter((name) => !known.some((migration) => migration.name === name));
  if (unknown.length === 0) return;
  throw new SetupError(
    `The ${what} is from a newer release of Larder: it has the migration ${unknown.join(', ')}, ` +
      'which this release does not know. Nothing was changed. Upgrade Larder to use it.',
  );
}

async function checkServer(sql: Sql): Promise<void> {
  const [{ version, encoding }] = await sql<{ version: number; encoding: string }[]>`
    SELECT current_setting('server_version_num')::int / 10000 AS version,
           current_setting('server_encoding') AS encoding`.catch((error: unknown) => {
    throw new SetupError(`Cannot connect to the database: ${messageOf(error)}`);
  });
  if (version < OLDEST_POSTGRES) {
    throw new SetupError(`Larder needs PostgreSQL ${OLDEST_POSTGRES} or later, and this is ${version}.`);
  }
  if (encoding !== 'UTF8') throw new SetupError(`The database's encoding must be UTF8, not ${encoding}.`);
}
