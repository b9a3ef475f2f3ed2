import express, { type Express, type RequestHandler } from 'express';
import { InputError } from '../scenario/problems.js';
import type { Services } from '../services.js';
import type { Gate } from './access/gate.js';
import { authorizeRoute, identifyCaller } from './access/middleware.js';
import { httpErrorHandler } from './errors.js';
import type { Metrics } from './metrics.js';
import { recordRequests } from './request-log.js';
import { KEYED_ROUTES, OPEN_ROUTES } from './routes.js';

const noSuchRoute: RequestHandler = ({ method }) => {
  throw new InputError([
    { code: 'NOT_FOUND', message: `There is no ${method} route at this path.`, path: [] },
  ]);
};

/** The way of an HTTP request through the server. */
export function createApp(
  services: Services,
  gate: Gate,
  graphql: RequestHandler[],
  metrics: Metrics,
): Express {
  const identify = identifyCaller(gate);
  const app = express().disable('x-powered-by').disable('etag');
  app.use(recordRequests(services.log, metrics), (_request, response, next) => {
    response.set('x-content-type-options', 'nosniff');
    next();
  });
  app.use('/graphql', identify, graphql);
  app.get('/metrics', identify, authorizeRoute, metrics.scrape);
  for (const [path, routes] of Object.entries(KEYED_ROUTES)) {
    app.use(path, identify, authorizeRoute, routes(services), noSuchRoute);
  }
  for (const routes of OPEN_ROUTES) app.use(routes(services));
  return app.use(noSuchRoute, httpErrorHandler(services.log));
}
