import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, inject } from 'vitest';
import { type Database, openDatabase } from '../../src/store/db/database.js';
import { withSession } from '../../src/store/db/session.js';

/** A new database in the tests' Postgres. Gives its URL. */
export async function createDatabase({ migrated = true } = {}) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const url = inject('postgresUrl');
  await withSession(
    url,
    (sql) => sql`CREATE DATABASE ${sql(name)} TEMPLATE ${sql(migrated ? 'migrated' : 'template0')}`,
  );
  return url.replace(/\w+$/, name);
}

/** A migrated database for the tests of this file or `describe`. Its fields are set once they begin. */
export function useDatabase() {
  const database = {} as { url: string; db: Database };
  beforeAll(async () => {
    database.url = await createDatabase();
    database.db = openDatabase(database.url);
  });
  afterAll(() => database.db?.$disconnect());
  return database;
}
