/** The built web page and GraphiQL. They hold no data, so they are served without a key. */
import { readFile } from 'node:fs/promises';
import express, { type RequestHandler, Router } from 'express';
import { packagePath } from '../../system/paths.js';

/** The page's own router decides what each of these shows. */
const VIEWS = ['/', '/scenarios{/*rest}', '/runs{/*rest}', '/studies{/*rest}', '/compare', '/manual{/*rest}'];

/** The browser itself refuses to load anything from another host. GraphiQL's fonts are data URLs. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "style-src 'self' 'unsafe-inline'",
  "base-uri 'self'",
  "frame-ancestors 'none'",
].join('; ');

function sendPage(file: string): RequestHandler {
  return async ({ path }, response) => {
    // A proxy may serve us below a path that we cannot know, so the page is told only the way up to our root.
    const root = '../'.repeat(path.split('/').length - 2) || './';
    const page = await readFile(packagePath('dist/web', file), 'utf8');
    response
      .set({ 'cache-control': 'no-cache', 'content-security-policy': CONTENT_POLICY })
      .send(page.replace('<head>', `<head><base href="${root}" />`));
  };
}

export function pageRoutes(): Router {
  // An asset's name holds a hash of its content, so it never needs fetching twice.
  const forever = { immutable: true, maxAge: '1y' };
  const gzipped = express.static(packagePath('dist/web/gzip'), {
    ...forever,
    setHeaders: (response) => response.setHeader('content-encoding', 'gzip'),
  });
  return Router()
    .use('/assets', (request, response, next) => {
      response.vary('accept-encoding');
      return request.acceptsEncodings('gzip') ? gzipped(request, response, next) : next();
    })
    .use('/assets', express.static(packagePath('dist/web/assets'), forever))
    .get('/graphiql', sendPage('graphiql.html'))
    .get(VIEWS, sendPage('index.html'));
}
