import express, { type Express, type RequestHandler } from 'express';
import { InputError } from '../../scenario/messages/problems.js';
import { healthRoutes } from '../../service/health.js';
import type { Services } from '../../service/services.js';
import type { Authenticator } from '../access/authenticator.js';
import { authorizeRoute, identifyCaller } from '../access/middleware.js';
import { fileRoutes } from '../files/routes.js';
import { httpErrorHandler } from './errors.js';
import type { Metrics } from '../monitoring/metrics.js';
import { recordRequests } from '../monitoring/request-log.js';
import { pageRoutes } from './page.js';

const noSuchRoute: RequestHandler = ({ method }) => {
  throw new InputError([
    { code: 'NOT_FOUND', message: `There is no ${method} route at this path.`, path: [] },
  ]);
};

/** The way of an HTTP request through the server. */
export function createApp(
  services: Services,
  authenticator: Authenticator,
  graphql: RequestHandler[],
  metrics: Metrics,
): Express {
  const identify = identifyCaller(authenticator);
  const app = express().disable('x-powered-by').disable('etag');
  app.use(recordRequests(services.log, metrics), (_request, response, next) => {
    response.set('x-content-type-options', 'nosniff');
    // A connection is silent too while its answer is being worked out, but then nothing waits to be read.
    response.setTimeout(1000 * services.config.maxUnreadSeconds, () => {
      if (response.writableLength > 0) response.destroy();
    });
    next();
  });
  app.use('/graphql', identify, graphql);
  app.get('/metrics', identify, authorizeRoute, metrics.scrape);
  app.use('/files', identify, authorizeRoute, fileRoutes(services));
  // These show nothing that is stored, and so need no key.
  app.use(healthRoutes(services), pageRoutes());
  return app.use(noSuchRoute, httpErrorHandler(services.log));
}
