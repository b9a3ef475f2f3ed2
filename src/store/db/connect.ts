import { type DatabaseHandle, type EmbeddedOptions, openEmbedded } from '../embedded/embedded.js';
import { migrate } from './migrate.js';

export interface DatabaseLocation extends EmbeddedOptions {
  /** An outside Postgres. Without it, the embedded one in `dataDir` is used. */
  databaseUrl?: string;
  dataDir: string;
}

/** The database as it is, started if it is the embedded one. */
export async function locateDatabase(location: DatabaseLocation): Promise<DatabaseHandle> {
  const { databaseUrl, dataDir } = location;
  return databaseUrl ? { url: databaseUrl, close: async () => {} } : openEmbedded(dataDir, location);
}

/** The database, migrated and ready for use. */
export async function prepareDatabase(location: DatabaseLocation): Promise<DatabaseHandle> {
  const handle = await locateDatabase(location);
  try {
    await migrate(handle.url);
    return handle;
  } catch (error) {
    await handle.close();
    throw error;
  }
}
