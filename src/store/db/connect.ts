import { type DatabaseHandle, type EmbeddedOptions, openEmbedded } from '../embedded/embedded.js';
import { checkServer } from './check-server.js';
import { clearVariables } from './libpq.js';
import { migrate } from './migrate.js';

export interface DatabaseLocation extends EmbeddedOptions {
  /** An outside Postgres. Without it, the embedded one in `dataDir` is used. */
  databaseUrl?: string;
  dataDir: string;
  databaseTimeoutSeconds?: number;
}

/** The database as it is, started if it is the embedded one. */
export async function locateDatabase(location: DatabaseLocation): Promise<DatabaseHandle> {
  const { databaseUrl, dataDir } = location;
  // The PG variables go into an outside database's URL, and are not meant for the embedded one.
  const variables = { ...process.env };
  clearVariables(process.env);
  if (!databaseUrl) return openEmbedded(dataDir, location);
  return { url: await checkServer(databaseUrl, variables), close: async () => {} };
}

/** The database, migrated and ready for use. */
export async function prepareDatabase(location: DatabaseLocation): Promise<DatabaseHandle> {
  const handle = await locateDatabase(location);
  try {
    await migrate(handle.url, location.databaseTimeoutSeconds);
    return handle;
  } catch (error) {
    await handle.close();
    throw error;
  }
}
