/** Finds out at the start whether an outside Postgres will do, so that its operator is told why not. */
import type { Sql } from 'postgres';
import { messageOf, SetupError } from '../../system/errors.js';
import { readParameters, sslModesOf, urlOf } from './libpq.js';
import { openSession } from './session.js';

export const OLDEST_POSTGRES = 15;

/** Gives a URL that leaves nothing to the variables, and that says whether to use TLS. */
export async function checkServer(url: string, variables: NodeJS.ProcessEnv): Promise<string> {
  const parameters = readParameters(url, variables);
  const faults = new Set<string>();
  for (const sslmode of sslModesOf(parameters)) {
    const settled = urlOf({ ...parameters, sslmode });
    // Prepared statements would fail behind a pooler before it could be named.
    const sessions = [1, 2].map(() => openSession(settled, { prepare: false, fetch_types: false }));
    try {
      await checkFacts(sessions[0], parameters.target_session_attrs);
      await refusePooledTransactions(sessions[0], sessions[1]);
      return settled;
    } catch (error) {
      if (error instanceof SetupError) throw error;
      faults.add(messageOf(error));
    } finally {
      await Promise.all(sessions.map((sql) => sql.end({ timeout: 1 })));
    }
  }
  throw new SetupError(`Cannot connect to the database: ${[...faults].join('. On a second try: ')}`);
}

async function checkFacts(sql: Sql, target = 'any'): Promise<void> {
  const [{ version, encoding, standby, readOnly }] = await sql`
    SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding,
           pg_is_in_recovery() AS standby, current_setting('transaction_read_only')::boolean AS "readOnly"`;
  if (version < OLDEST_POSTGRES) {
    throw new SetupError(`Larder needs PostgreSQL ${OLDEST_POSTGRES} or later, and this is ${version}.`);
  }
  if (encoding !== 'UTF8') throw new SetupError(`The database's encoding must be UTF8, not ${encoding}.`);
  if (target === 'primary' ? standby : target === 'read-write' && readOnly) {
    throw new SetupError(`The database is read-only, and target_session_attrs is ${target}.`);
  }
}

/** Behind a pooler in transaction mode, sessions either share a backend or move from one to another. */
async function refusePooledTransactions(first: Sql, second: Sql): Promise<void> {
  const pids: number[] = [];
  for (const sql of [first, first, second, first])
    pids.push((await sql`SELECT pg_backend_pid() AS pid`)[0].pid);
  if (pids[0] === pids[1] && pids[0] === pids[3] && pids[0] !== pids[2]) return;
  throw new SetupError(
    'DATABASE_URL leads to a pooler in transaction mode, such as PgBouncer. Larder needs LISTEN and settings that last ' +
      'for a session. Set pool_mode = session, or connect to Postgres directly.',
  );
}
