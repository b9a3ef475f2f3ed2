/** Builds, since threads and processes run from dist/, and starts one Postgres for all the test files. */
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { TestProject } from 'vitest/node';
import { openEmbedded } from '../../src/store/embedded/embedded.js';
import { migrate } from '../../src/store/db/migrate.js';
import { withSession } from '../../src/store/db/session.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

async function startPostgres(dataDir: string) {
  const postgres = await openEmbedded(dataDir, { postgresDir: process.env.LARDER_POSTGRES_DIR });
  await withSession(postgres.url, async (sql) => {
    await sql`ALTER SYSTEM SET fsync = off`;
    await sql`SELECT pg_reload_conf()`;
    await sql`CREATE DATABASE migrated`;
  });
  return postgres;
}

export default async function setup(project: TestProject) {
  const dataDir = mkdtempSync(join(tmpdir(), 'larder-tests-'));
  const build = () => promisify(execFile)(process.execPath, ['scripts/build.js']);
  const started = startPostgres(dataDir);
  const teardown = async () => {
    await (await started).close();
    rmSync(dataDir, { recursive: true, force: true });
  };
  try {
    const [{ url }] = await Promise.all([started, build()]);
    await migrate(url.replace(/\w+$/, 'migrated'));
    project.provide('postgresUrl', url);
  } catch (error) {
    await teardown();
    throw error;
  }
  project.onTestsRerun(async () => void (await build()));
  return teardown;
}
