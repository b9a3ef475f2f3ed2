import type { Problem } from '../../scenario/messages/problems.js';

/** The HTTP status for each kind of mistake. */
export const STATUSES: Record<Problem['code'], number> = {
  INVALID: 400,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
};
