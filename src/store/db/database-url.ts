/**
 * Two drivers read the database's URL: `pg` for Prisma and the queue, and `postgres` for sessions. Left to
 * themselves they disagree on TLS, and the second hands every parameter that it does not know to the server.
 */
import { SetupError } from '../../system/errors.js';

/** URLs are often copied from other Prisma projects, with these in them. */
const PRISMA_PARAMETERS = [
  'schema',
  'connection_limit',
  'pool_timeout',
  'socket_timeout',
  'statement_cache_size',
];
/** `pg` cannot try TLS and then do without, so "allow" and "prefer" are not among them. */
const SSL_MODES = ['disable', 'require', 'verify-ca', 'verify-full'];
/**
 * Whatever the server's defaults: Prisma's adapter takes times to be ISO and UTC, figures must keep every
 * digit, and compiling a query costs more than any of ours would gain.
 */
const POOL_SETTINGS = '-c TimeZone=UTC -c DateStyle=ISO -c extra_float_digits=3 -c jit=off';

export function sessionUrl(url: string): string {
  return rewrite(url, (parameters) => parameters.delete('uselibpqcompat'));
}

export function poolUrl(url: string): string {
  return rewrite(url, (parameters) => {
    parameters.set('uselibpqcompat', 'true');
    parameters.set('options', `${parameters.get('options') ?? ''} ${POOL_SETTINGS}`.trim());
  });
}

/** Only the query is parsed, since the URL of a Unix socket has no host and `URL` refuses it. */
function rewrite(url: string, change: (parameters: URLSearchParams) => void): string {
  const [address, ...query] = url.split('?');
  const parameters = new URLSearchParams(query.join('?'));
  if ((parameters.get('schema') ?? 'public') !== 'public') {
    throw new SetupError(
      'DATABASE_URL names a schema, but Larder uses "public". Give it a database of its own.',
    );
  }
  if (!SSL_MODES.includes(parameters.get('sslmode') ?? 'disable')) {
    throw new SetupError(`The sslmode of DATABASE_URL must be one of ${SSL_MODES.join(', ')}.`);
  }
  for (const name of PRISMA_PARAMETERS) parameters.delete(name);
  change(parameters);
  return parameters.size > 0 ? `${address}?${parameters}` : address;
}
