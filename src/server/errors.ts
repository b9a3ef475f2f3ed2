/** What a client is told of an error. Its own mistakes are explained. A fault of ours is logged, and only named. */
import type { ErrorRequestHandler } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { asInputError, isConnectionFailure } from '../store/failures.js';

interface PublicError {
  status: number;
  message: string;
  extensions: Record<string, unknown>;
}

const STATUSES = { INVALID: 400, NOT_FOUND: 404, CONFLICT: 409, LIMIT_EXCEEDED: 413 };

function explain(error: unknown, log: Logger): PublicError {
  const refusal = asInputError(error);
  if (refusal) {
    const { message, problems } = refusal;
    return { status: STATUSES[problems[0].code], message, extensions: { code: problems[0].code, problems } };
  }
  if (isConnectionFailure(error)) {
    log.warn({ err: error }, 'The database cannot be reached');
    const message = 'The database cannot be reached. Try again shortly.';
    return { status: 503, message, extensions: { code: 'UNAVAILABLE' } };
  }
  log.error({ err: error }, 'A request failed');
  const message = "Something went wrong on the server. The server's log has the details.";
  return { status: 500, message, extensions: { code: 'INTERNAL_SERVER_ERROR' } };
}

export function formatGraphqlError(
  formatted: GraphQLFormattedError,
  error: unknown,
  log: Logger,
): GraphQLFormattedError {
  // Without a path it arose before any resolver ran: in the request's syntax, fields or variables.
  const cause = error instanceof GraphQLError ? error.path && error.originalError : error;
  if (!cause || cause instanceof GraphQLError) return formatted;
  const { message, extensions } = explain(cause, log);
  return { ...formatted, message, extensions };
}

/** The last stop of a plain HTTP request. The body has the same form as a GraphQL response. */
export function httpErrorHandler(log: Logger): ErrorRequestHandler {
  return (error, _request, response, next) => {
    if (response.headersSent) return next(error);
    const code = error?.status === 413 ? 'LIMIT_EXCEEDED' : 'INVALID';
    // Express marks the errors that are a client's own, such as a body that is not JSON.
    const { status, ...body }: PublicError = error?.expose
      ? {
          status: error.status,
          message: `The request cannot be read: ${error.message}`,
          extensions: { code },
        }
      : explain(error, log);
    response.status(status).json({ errors: [body] });
  };
}
