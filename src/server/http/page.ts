/** The built web page and GraphiQL. They hold no data, so they are served without a key. */
import compression from 'compression';
import express, { type RequestHandler, Router } from 'express';
import { packagePath } from '../../system/paths.js';

/** The page's own router decides what each of these shows. */
const VIEWS = ['/', '/scenarios{/*rest}', '/runs{/*rest}', '/studies{/*rest}', '/compare'];

/** The browser itself refuses to load anything from another host. GraphiQL's fonts are data URLs. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');

function sendPage(file: string): RequestHandler {
  const headers = {
    'cache-control': 'no-cache',
    'content-security-policy': CONTENT_POLICY,
    'x-content-type-options': 'nosniff',
  };
  return (_request, response) => response.sendFile(file, { root: packagePath('dist/web'), headers });
}

export function pageRoutes(): Router {
  // An asset's name holds a hash of its content, so it never needs fetching twice.
  const assets = express.static(packagePath('dist/web/assets'), { immutable: true, maxAge: '1y' });
  return Router()
    .use('/assets', compression(), assets)
    .get('/graphiql', sendPage('graphiql.html'))
    .get(VIEWS, sendPage('index.html'));
}
