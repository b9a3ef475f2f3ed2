import type { RequestHandler } from 'express';
import type { Logger } from 'pino';
import type { Metrics } from './metrics.js';

/** Few enough to be a label, whatever paths clients try. */
const ROUTE = /^\/(graphql|files|metrics|healthz|readyz)(?:\/|$)/;

/** Times every request and logs it. Headers, query strings and bodies may hold secrets, and are left out. */
export function recordRequests(log: Logger, { requestSeconds }: Metrics): RequestHandler {
  return ({ method, path, ip }, response, next) => {
    const stopTimer = requestSeconds.startTimer();
    response.once('close', () => {
      if (!response.headersSent) return;
      const status = response.statusCode;
      const seconds = stopTimer({ route: ROUTE.exec(path)?.[1] ?? 'other', status });
      const entry = {
        method,
        path,
        status,
        ms: Math.round(seconds * 1000),
        ip,
        keyId: response.locals.keyId,
      };
      if (status === 401 || status === 403) log.info(entry, 'Request refused');
      else log.debug(entry, 'Request answered');
    });
    next();
  };
}
