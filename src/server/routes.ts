/** Everything that is served over HTTP apart from GraphQL and metrics. An InputError that a route throws becomes a 4xx. */
import type { Router } from 'express';
import type { Services } from '../services.js';
import { fileRoutes } from './files/routes.js';
import { healthRoutes } from './health.js';
import { pageRoutes } from './page.js';

type Routes = (services: Services) => Router;

/** Everything below each of these paths needs a key. */
export const KEYED_ROUTES: Record<string, Routes> = { '/files': fileRoutes };

/** These show nothing that is stored. */
export const OPEN_ROUTES: Routes[] = [healthRoutes, pageRoutes];
