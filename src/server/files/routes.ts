/** Files in and out over plain HTTP. docs/files.md describes each route. */
import express, { Router } from 'express';
import type { Services } from '../../service/services.js';
import { limitedBody } from '../limits/request-size.js';
import { downloadRoutes } from './downloads.js';
import { uploadHandler } from './uploads.js';

export function fileRoutes(services: Services): Router {
  const body = limitedBody((limit) => express.raw({ type: () => true, limit }), services.config);
  return Router()
    .post('/scenarios', body, uploadHandler(services, 'scenario'))
    .put('/scenarios/:id', body, uploadHandler(services, 'scenario'))
    .patch('/scenarios/:id', body, uploadHandler(services, 'overlay'))
    .post('/scenarios/:id', body, uploadHandler(services, 'overlay'))
    .post('/scenarios/:id/history', body, uploadHandler(services, 'history'))
    .use(downloadRoutes(services));
}
