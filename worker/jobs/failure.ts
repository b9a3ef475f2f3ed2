import { isDatabaseError } from '../../src/store/db/failures.js';
import { messageOf } from '../../src/system/errors.js';

/** The cause of a failure as clients are told it. A database's own words may hold SQL, and go only to the log. */
export function describeFailure(error: unknown): string {
  if (isDatabaseError(error)) {
    return "The database refused a query. The worker's log has the details.";
  }
  return messageOf(error).trim().split('\n').at(-1) ?? '';
}
