import { GraphQLError } from 'graphql';

const STATUSES = { INVALID: 400, UNAUTHENTICATED: 401, FORBIDDEN: 403, LIMIT_EXCEEDED: 400 };
const TOO_MANY_REQUESTS = 429;

/** Turns a whole request away. Every transport shows it in the same form. */
export class Refusal extends GraphQLError {
  readonly status: number;

  /** `retryAfter` is in seconds, for a request that only came too soon. */
  constructor(
    readonly code: keyof typeof STATUSES,
    message: string,
    readonly retryAfter?: number,
  ) {
    const status = retryAfter ? TOO_MANY_REQUESTS : STATUSES[code];
    // Apollo takes the status from `http`, and leaves that out of the response.
    super(message, { extensions: { code, http: { status } } });
    this.status = status;
  }
}
