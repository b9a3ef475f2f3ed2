import type { RequestHandler } from 'express';
import type { Caller } from '../../store/keys/api-keys.js';
import type { Authenticator } from './authenticator.js';
import { authorizeMethod } from './rules.js';

declare module 'express-serve-static-core' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- this is how Express's types are extended
  interface Locals extends Caller {}
}

/** Puts the caller in `response.locals`. It goes before the body is read, so a stranger's is never held. */
export function identifyCaller(authenticator: Authenticator): RequestHandler {
  return async (request, response, next) => {
    Object.assign(response.locals, await authenticator.identify(request.headers));
    response.set('cache-control', 'no-store');
    await authenticator.countRequest(response.locals);
    next();
  };
}

export const authorizeRoute: RequestHandler = (request, response, next) => {
  authorizeMethod(response.locals.role, request.method);
  next();
};
