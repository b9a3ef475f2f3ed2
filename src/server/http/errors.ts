/** What a client is told of an error. Its own mistakes are explained. A fault of ours is logged, and only named. */
import { finished } from 'node:stream';
import type { ErrorRequestHandler, Request, Response } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { asInputError, isConnectionFailure } from '../../store/db/failures.js';
import { Refusal } from './refusal.js';
import { STATUSES } from './statuses.js';

interface PublicError {
  status: number;
  message: string;
  extensions: Record<string, unknown>;
}

const LINGER_MS = 10_000;

function explain(error: unknown, log: Logger): PublicError {
  if (error instanceof Refusal)
    return {
      status: error.status,
      message: error.message,
      extensions: { code: error.code, retryAfter: error.retryAfter },
    };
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
  const cause = causeOf(error);
  if (!cause) return formatted;
  const { message, extensions } = explain(cause, log);
  return { ...formatted, message, extensions };
}

/** Undefined where the error is GraphQL's own account of the request, which a client may see as it is. */
function causeOf(error: unknown): unknown {
  if (error instanceof Refusal || !(error instanceof GraphQLError)) return error;
  // With a place in the query but none in the response, it is about the request's syntax, fields or variables.
  if (error.nodes && !error.path) return undefined;
  return error.originalError && causeOf(error.originalError);
}

/** The last stop of a plain HTTP request. The body has the same form as a GraphQL response. */
export function httpErrorHandler(log: Logger): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express knows an error handler by its four parameters
  return (error, request, response, _next) => {
    // Express marks the errors that are a client's own, such as a body that is not JSON or a path that is not UTF-8.
    const { status, ...body }: PublicError =
      error?.expose || error instanceof URIError
        ? {
            status: error.status ?? 400,
            message: `The request cannot be read: ${error.message}`,
            extensions: { code: 'INVALID' },
          }
        : explain(error, log);
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.set('www-authenticate', 'Bearer');
    if (error?.retryAfter) response.set('retry-after', String(error.retryAfter));
    answerEarly(request, response.status(status), JSON.stringify({ errors: [body] }));
  };
}

/** Closing a connection under a client that is still sending would show it a reset in place of the answer. */
function answerEarly(request: Request, response: Response, json: string): void {
  response
    .type('json')
    .set('content-length', `${Buffer.byteLength(json)}`)
    .write(json);
  finished(request.resume(), { signal: AbortSignal.timeout(LINGER_MS) }, () => response.end());
}
