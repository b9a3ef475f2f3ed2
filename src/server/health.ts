import { Router } from 'express';

export function healthRoutes(): Router {
  return Router().get('/healthz', (_request, response) => void response.json({ status: 'ok' }));
}
