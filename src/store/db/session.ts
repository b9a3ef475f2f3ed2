import postgres, { type Options, type Sql } from 'postgres';
import { commonOptions, readParameters } from './libpq.js';

/** For short commands. Servers and workers have LARDER_DATABASE_TIMEOUT_SECONDS. */
export const DEFAULT_TIMEOUT_SECONDS = 20;

/**
 * What every connection begins with, whatever the defaults of the server, the database and the role. It is sent as
 * SQL, since PgBouncer refuses settings in a start-up message.
 */
export function sessionSettings(timeoutSeconds: number): string {
  const timeout = Math.ceil(1000 * timeoutSeconds);
  return `
    SET search_path = public;
    SET default_transaction_isolation = 'read committed';
    -- Prisma's adapter takes times to be ISO and UTC, and figures must keep every digit.
    SET TimeZone = 'UTC';
    SET DateStyle = 'ISO';
    SET extra_float_digits = 3;
    -- Compiling a query costs more than any of ours would gain.
    SET jit = off;
    -- A frozen process loses its locks, whether it owes Postgres a query or has an answer to read.
    SET idle_in_transaction_session_timeout = ${timeout};
    SET tcp_user_timeout = ${timeout};`;
}

/** One connection of its own, for what Prisma cannot do: COPY, session locks and scripts. */
export function openSession(url: string, options: Options<Record<string, never>> = {}): Sql {
  const parameters = readParameters(url);
  const { application_name, fallback_application_name = 'larder', options: startup } = parameters;
  return postgres({
    ...commonOptions(parameters),
    channel_binding: parameters.channel_binding as 'prefer',
    require_auth: parameters.require_auth,
    connection: {
      application_name: application_name ?? fallback_application_name,
      ...(startup && { options: startup }),
    },
    connect_timeout: Math.max(0, Number(parameters.connect_timeout ?? 10)),
    max: 1,
    max_lifetime: null,
    onnotice: () => {},
    ...options,
  });
}

export async function withSession<T>(
  url: string,
  work: (sql: Sql) => Promise<T>,
  timeoutSeconds = DEFAULT_TIMEOUT_SECONDS,
): Promise<T> {
  const sql = openSession(url);
  try {
    await sql.unsafe(sessionSettings(timeoutSeconds));
    return await work(sql);
  } finally {
    await sql.end({ timeout: 1 });
  }
}

/** The keys of Postgres advisory locks. The high bytes spell "lard". */
export const LOCKS = {
  migration: 0x6c61726401,
  embeddedOwner: 0x6c61726402,
  embeddedGuest: 0x6c61726403,
  queueLength: 0x6c61726404,
};
