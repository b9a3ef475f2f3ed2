/** How a short command reaches the database, whether or not a server is using it. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readConfig } from '../service/config.js';
import { SetupError } from '../system/errors.js';
import type { Database } from '../store/db/database.js';

export interface DatabaseFlags {
  dataDir: string;
}

export async function withDatabase<T>(
  { dataDir }: DatabaseFlags,
  work: (url: string) => Promise<T>,
): Promise<T> {
  const { locateDatabase } = await import('../store/db/connect.js');
  const database = await locateDatabase({ ...readConfig(), dataDir, share: true });
  try {
    return await work(database.url);
  } finally {
    await database.close();
  }
}

/** The same, migrated and through Prisma. */
export async function withTables<T>(flags: DatabaseFlags, work: (db: Database) => Promise<T>): Promise<T> {
  const { migrate } = await import('../store/db/migrate.js');
  const { openDatabase } = await import('../store/db/database.js');
  return withDatabase(flags, async (url) => {
    await migrate(url, readConfig().databaseTimeoutSeconds);
    const db = openDatabase(url);
    return work(db).finally(() => db.$disconnect());
  });
}

export function hasDatabase({ dataDir }: DatabaseFlags): boolean {
  return readConfig().databaseUrl !== undefined || existsSync(join(dataDir, 'postgres'));
}

/** A mistyped folder would otherwise get a new database, and the command would act on nothing. */
export function requireDatabase(flags: DatabaseFlags): void {
  if (hasDatabase(flags)) return;
  throw new SetupError(`There is no database in ${flags.dataDir}. Give --data-dir, or set DATABASE_URL.`);
}
