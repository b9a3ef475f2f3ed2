/** Applies prisma/migrations without Prisma's native engine, and records them as that engine would. */
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { Logger, runMigrations } from 'graphile-worker';
import type { Sql, TransactionSql } from 'postgres';
import { SetupError } from '../../system/errors.js';
import { packagePath } from '../../system/paths.js';
import { openPool } from './pool.js';
import { LOCKS, withSession } from './session.js';

export interface Migration {
  name: string;
  script: string;
}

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
export async function migrate(url: string, timeoutSeconds?: number): Promise<void> {
  const known = readMigrations();
  const applied = await withSession(url, appliedMigrations);
  refuseNewer('database', applied, known);
  // The usual start changes nothing, and so takes no lock that others could have to wait for.
  if (applied.length === known.length) await migrateQueue(url, timeoutSeconds);
  else await withMigrationLock(url, (tx) => applyMigrations(tx, known), timeoutSeconds);
}

/** Runs `work` in a transaction, alone among those who change the schema, and with the queue in place. */
export async function withMigrationLock(
  url: string,
  work: (tx: TransactionSql) => Promise<void>,
  timeoutSeconds?: number,
): Promise<void> {
  const locked = async (tx: TransactionSql): Promise<void> => {
    await tx`SELECT pg_advisory_xact_lock(${LOCKS.migration})`;
    refuseNewer('database', await appliedMigrations(tx), readMigrations());
    await requireRights(tx);
    await migrateQueue(url, timeoutSeconds);
    await work(tx);
  };
  await withSession(url, (sql) => sql.begin(locked), timeoutSeconds);
}

async function migrateQueue(url: string, timeoutSeconds?: number): Promise<void> {
  const pgPool = openPool(url, { timeoutSeconds });
  await runMigrations({ pgPool, logger: new Logger(() => () => {}) }).finally(() => pgPool.end());
}

async function requireRights(tx: TransactionSql): Promise<void> {
  const [{ allowed, role }] = await tx`
    SELECT current_user AS role, has_schema_privilege(to_regnamespace('public'), 'CREATE')
      AND (to_regnamespace('graphile_worker') IS NOT NULL OR has_database_privilege(current_database(), 'CREATE')) AS allowed`;
  if (allowed) return;
  throw new SetupError(
    `The role ${role} cannot make Larder's tables. Let it own the database, or grant it CREATE on the database and on the schema public.`,
  );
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
