import type { Router } from 'express';
import type { Services } from '../services.js';
import { fileRoutes } from './files/routes.js';
import { healthRoutes } from './health.js';

/** Everything that is served over HTTP apart from GraphQL. An InputError that a route throws becomes a 4xx. */
export const ROUTES: ((services: Services) => Router)[] = [healthRoutes, fileRoutes];
