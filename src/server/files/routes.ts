/** Files in and out over plain HTTP. docs/files.md describes each route. */
import express, { Router } from 'express';
import type { Services } from '../../services.js';
import { downloadRoutes } from './downloads.js';
import { uploadHandler } from './uploads.js';

export function fileRoutes(services: Services): Router {
  const body = express.raw({ type: () => true, limit: services.config.maxRequestMegabytes * 2 ** 20 });
  const routes = Router()
    .post('/scenarios', body, uploadHandler(services, 'scenario'))
    .put('/scenarios/:id', body, uploadHandler(services, 'scenario'))
    .patch('/scenarios/:id', body, uploadHandler(services, 'overlay'))
    .post('/scenarios/:id', body, uploadHandler(services, 'overlay'))
    .post('/scenarios/:id/history', body, uploadHandler(services, 'history'))
    .use(downloadRoutes(services));
  return Router().use('/files', routes);
}
