import postgres, { type Options, type Sql } from 'postgres';
import { sessionUrl } from './database-url.js';

/** One connection of its own, for what Prisma cannot do: LISTEN, COPY, session locks and scripts. */
export function openSession(url: string, options: Options<Record<string, never>> = {}): Sql {
  return postgres(sessionUrl(url), {
    max: 1,
    max_lifetime: null,
    connect_timeout: 10,
    onnotice: () => {},
    ...options,
  });
}

export async function withSession<T>(url: string, work: (sql: Sql) => Promise<T>): Promise<T> {
  const sql = openSession(url);
  try {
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
