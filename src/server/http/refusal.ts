import { GraphQLError } from 'graphql';

const STATUSES = { INVALID: 400, UNAUTHENTICATED: 401, FORBIDDEN: 403, LIMIT_EXCEEDED: 400 };

/** Turns a whole request away, before any of it has run. Every transport shows it in the same form. */
export class Refusal extends GraphQLError {
  readonly status: number;

  constructor(
    readonly code: keyof typeof STATUSES,
    message: string,
  ) {
    // Apollo takes the status from `http`, and leaves that out of the response.
    super(message, { extensions: { code, http: { status: STATUSES[code] } } });
    this.status = STATUSES[code];
  }
}
