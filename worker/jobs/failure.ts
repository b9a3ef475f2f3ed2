import { messageOf } from '../../src/system/errors.js';

/** The cause of a failure as clients are told it. A database's own words may hold SQL, and go only to the log. */
export function describeFailure(error: unknown): string {
  if (error instanceof Error && /^(PrismaClient|DriverAdapter|PostgresError)/.test(error.name)) {
    return "The database refused a query. The worker's log has the details.";
  }
  return messageOf(error).trim().split('\n').at(-1) ?? '';
}
