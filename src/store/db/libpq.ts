/**
 * A database's URL and the PG variables, read as libpq's manual says. Our two drivers would each read them in a way of
 * their own, so they are given only what is made of them here.
 */
import { existsSync, readFileSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { unescape } from 'node:querystring';
import type { ConnectionOptions, SecureVersion } from 'node:tls';
import { messageOf, SetupError } from '../../system/errors.js';

const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'];

/** Each parameter's variable, and the values that are supported where not all are. */
const PARAMETERS = {
  host: ['PGHOST'],
  port: ['PGPORT'],
  dbname: ['PGDATABASE'],
  user: ['PGUSER'],
  password: ['PGPASSWORD'],
  options: ['PGOPTIONS'],
  application_name: ['PGAPPNAME'],
  fallback_application_name: [],
  connect_timeout: ['PGCONNECT_TIMEOUT'],
  keepalives: [],
  keepalives_idle: [],
  target_session_attrs: ['PGTARGETSESSIONATTRS', ['any', 'read-write', 'primary']],
  sslmode: ['PGSSLMODE', ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full']],
  sslrootcert: ['PGSSLROOTCERT'],
  sslcrl: ['PGSSLCRL'],
  sslcert: ['PGSSLCERT'],
  sslkey: ['PGSSLKEY'],
  sslpassword: [],
  sslnegotiation: ['PGSSLNEGOTIATION', ['postgres', 'direct']],
  ssl_min_protocol_version: ['PGSSLMINPROTOCOLVERSION', TLS_VERSIONS],
  ssl_max_protocol_version: ['PGSSLMAXPROTOCOLVERSION', TLS_VERSIONS],
  channel_binding: ['PGCHANNELBINDING', ['disable', 'prefer', 'require']],
  require_auth: ['PGREQUIREAUTH'],
  gssencmode: ['PGGSSENCMODE', ['disable', 'prefer']],
  sslsni: ['PGSSLSNI', ['1']],
  sslcertmode: ['PGSSLCERTMODE', ['allow']],
  client_encoding: [undefined, ['UTF8', 'utf8', 'auto']],
  hostaddr: ['PGHOSTADDR', []],
  service: ['PGSERVICE', []],
  sslcrldir: ['PGSSLCRLDIR', []],
  requirepeer: ['PGREQUIREPEER', []],
  requiressl: ['PGREQUIRESSL', []],
} satisfies Record<string, [variable?: string, values?: string[]]>;

const WITHOUT_EFFECT = [
  // As in libpq, on a system that cannot set them.
  ...['keepalives_interval', 'keepalives_count', 'tcp_user_timeout'],
  // URLs are often copied from other Prisma projects, with these in them.
  ...['connection_limit', 'pool_timeout', 'socket_timeout', 'statement_cache_size', 'uselibpqcompat'],
];

export type Parameters = Partial<Record<keyof typeof PARAMETERS, string>>;

/** The address of a Unix socket has no host, and `URL` refuses it. */
const URL_PARTS =
  /^postgres(?:ql)?:\/\/(?:(?<user>[^:/?]*)(?::(?<password>[^/?]*))?@)?(?:\[(?<ipv6>[^\]]*)\]|(?<host>[^:/?]*))(?::(?<port>[^/?]*))?(?:\/(?<dbname>[^?]*))?(?:\?(?<query>.*))?$/;

/** The URL goes before the variables. Throws a SetupError that names whatever is not supported. */
export function readParameters(url: string, env: NodeJS.ProcessEnv = {}): Parameters {
  const given = parametersIn(url);
  const parameters: Record<string, string> = {};
  for (const [name, [variable, values]] of Object.entries<[string?, string[]?]>(PARAMETERS)) {
    const source = given.has(name) ? `${name} in DATABASE_URL` : variable;
    const value = given.get(name) ?? env[variable ?? ''];
    given.delete(name);
    if (!value) continue;
    if (values?.length === 0) throw new SetupError(`${source} is not supported.`);
    if (values && !values.includes(value)) {
      throw new SetupError(`${source} must be one of ${values.join(', ')}. "${value}" is not supported.`);
    }
    if (['host', 'port'].includes(name) && value.includes(',')) {
      throw new SetupError(
        `Several hosts are not supported (${source}). Give one that leads to the primary.`,
      );
    }
    parameters[name] = value;
  }
  for (const name of given.keys()) {
    if (!WITHOUT_EFFECT.includes(name)) throw new SetupError(`${name} in DATABASE_URL is not supported.`);
  }
  return parameters;
}

function parametersIn(url: string): Map<string, string> {
  const parts = URL_PARTS.exec(url)?.groups;
  if (!parts)
    throw new SetupError('DATABASE_URL must be a URL such as postgres://user:password@host:5432/database.');
  const { query, ipv6, ...address } = parts;
  const given = new Map([
    ...Object.entries({ ...address, host: ipv6 ?? address.host })
      .filter(([, text]) => text)
      .map(([name, text]): [string, string] => [name, unescape(text)]),
    ...new URLSearchParams(query),
  ]);
  if (given.get('ssl') === 'true' && given.delete('ssl'))
    given.set('sslmode', given.get('sslmode') ?? 'require');
  if ((given.get('schema') ?? 'public') !== 'public') {
    throw new SetupError(
      'DATABASE_URL names a schema, but Larder uses "public". Give it a database of its own.',
    );
  }
  given.delete('schema');
  return given;
}

export function urlOf(parameters: Parameters): string {
  return `postgres://?${new URLSearchParams(parameters)}`;
}

/** So that no driver reads them again. Both read the password file as libpq does. */
export function clearVariables(env: NodeJS.ProcessEnv): void {
  for (const [variable] of Object.values(PARAMETERS)) if (variable) delete env[variable];
}

/** The modes to try in turn, none of which leaves TLS open. */
export function sslModesOf({ sslmode, sslrootcert }: Parameters): string[] {
  if (sslrootcert === 'system') {
    if ((sslmode ?? 'verify-full') === 'verify-full') return ['verify-full'];
    throw new SetupError('sslrootcert=system needs sslmode=verify-full.');
  }
  if (sslmode === 'allow') return ['disable', 'require'];
  return !sslmode || sslmode === 'prefer' ? ['require', 'disable'] : [sslmode];
}

/** The options that both drivers know by the same names. */
export function commonOptions(parameters: Parameters): {
  host: string;
  port: number;
  user: string;
  password?: string;
  database: string;
  ssl: ConnectionOptions | false;
  sslnegotiation?: 'direct';
} {
  const {
    host = 'localhost',
    port = '5432',
    user = userInfo().username,
    password,
    dbname,
    sslmode,
  } = parameters;
  const ssl = sslmode && sslmode !== 'disable' && !host.startsWith('/') ? tlsOptions(parameters) : false;
  const sslnegotiation = parameters.sslnegotiation === 'direct' ? 'direct' : undefined;
  return { host, port: Number(port), user, password, database: dbname ?? user, ssl, sslnegotiation };
}

function tlsOptions(parameters: Parameters): ConnectionOptions {
  const { sslmode, sslrootcert } = parameters;
  const file = (name: keyof Parameters, usual: string): Buffer | undefined => {
    const path = parameters[name] ?? join(homedir(), '.postgresql', usual);
    try {
      return parameters[name] || existsSync(path) ? readFileSync(path) : undefined;
    } catch (error) {
      throw new SetupError(`Cannot read the database's ${name}: ${messageOf(error)}`);
    }
  };
  const ca = sslrootcert === 'system' ? undefined : file('sslrootcert', 'root.crt');
  if (sslmode === 'verify-ca' && !ca)
    throw new SetupError('sslmode=verify-ca needs sslrootcert, or PGSSLROOTCERT.');
  return {
    ca,
    crl: file('sslcrl', 'root.crl'),
    cert: file('sslcert', 'postgresql.crt'),
    key: file('sslkey', 'postgresql.key'),
    passphrase: parameters.sslpassword,
    minVersion: parameters.ssl_min_protocol_version as SecureVersion | undefined,
    maxVersion: parameters.ssl_max_protocol_version as SecureVersion | undefined,
    // Where there is an authority, "require" checks the certificate as "verify-ca" does.
    rejectUnauthorized: sslmode === 'verify-full' || ca !== undefined,
    ...(sslmode !== 'verify-full' && { checkServerIdentity: () => undefined }),
  };
}
