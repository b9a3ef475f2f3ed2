/** Every setting that comes from the environment. All are checked when a server or worker starts. */
import { SetupError } from '../system/errors.js';
import { MAX_UNPACKED_BYTES } from '../files/options.js';
import type { SizeLimits } from '../scenario/checks/size.js';

export interface Setting<T> {
  variable: string;
  description: string;
  fallback: T;
  /** What a valid value looks like. */
  expected: string;
  /** Undefined where the text is not valid. */
  parse(text: string): T | undefined;
}

function positive(variable: string, fallback: number, description: string, most = 2e9): Setting<number> {
  const parse = (text: string): number | undefined =>
    Number(text) > 0 && Number(text) <= most ? Number(text) : undefined;
  return { variable, description, fallback, expected: `a positive number, at most ${most}`, parse };
}

function count(variable: string, fallback: number, description: string): Setting<number> {
  const parse = (text: string): number | undefined =>
    /^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined;
  return { variable, description, fallback, expected: 'a whole number from 1 to 999999999', parse };
}

function oneOf(variable: string, values: string[], fallback: string, description: string): Setting<string> {
  const parse = (text: string): string | undefined => values.find((value) => value === text.toLowerCase());
  return { variable, description, fallback, expected: `one of ${values.join(', ')}`, parse };
}

export const OPTIONS = {
  databaseUrl: {
    variable: 'DATABASE_URL',
    description: 'The Postgres to use. Without it, an embedded one is kept in the data folder.',
    fallback: undefined,
    expected: 'a URL such as postgres://user:password@host:5432/database',
    parse: (text) => (/^postgres(ql)?:\/\//.test(text) ? text : undefined),
  } as Setting<string | undefined>,
  postgresDir: {
    variable: 'LARDER_POSTGRES_DIR',
    description: 'The folder of the PostgreSQL programs that run the embedded one.',
    fallback: undefined,
    expected: 'a folder',
    parse: (text) => text,
  } as Setting<string | undefined>,
  databaseTimeoutSeconds: positive(
    'LARDER_DATABASE_TIMEOUT_SECONDS',
    20,
    'How long a frozen process keeps its locks, and a silent connection is waited for.',
    86_400,
  ),
  logLevel: oneOf(
    'LARDER_LOG_LEVEL',
    ['debug', 'info', 'warn', 'error', 'silent'],
    'info',
    'How much is logged to standard error.',
  ),
  leaseSeconds: positive(
    'LARDER_LEASE_SECONDS',
    10,
    'How long a worker may be silent before its run is taken over.',
  ),
  webhookAllow: {
    variable: 'LARDER_WEBHOOK_ALLOW',
    description: 'Hosts that webhooks may be sent to although they are loopback, private or link-local.',
    fallback: [],
    expected: 'hosts with commas between, such as erp.internal,10.0.0.5:8443',
    parse: (text) => (/[/*@]/.test(text) ? undefined : text.split(/[\s,]+/)),
  } as Setting<string[]>,
};

/** The longest string that V8 can hold is 512 MB. */
const LONGEST_TEXT_MEGABYTES = 500;

export const LIMITS = {
  maxRequestMegabytes: positive(
    'LARDER_MAX_REQUEST_MEGABYTES',
    128,
    'The body of a request, once decompressed.',
    LONGEST_TEXT_MEGABYTES,
  ),
  maxUnpackedMegabytes: positive(
    'LARDER_MAX_UNPACKED_MEGABYTES',
    MAX_UNPACKED_BYTES / 1e6,
    'What the zips and workbooks of one upload unpack to.',
  ),
  maxMessageMegabytes: positive(
    'LARDER_MAX_MESSAGE_MEGABYTES',
    16,
    'One message from a WebSocket client.',
    LONGEST_TEXT_MEGABYTES,
  ),
  maxRequestsPerMinute: count(
    'LARDER_MAX_REQUESTS_PER_MINUTE',
    20_000,
    "One key's requests and socket operations on one server.",
  ),
  maxUnreadSeconds: positive(
    'LARDER_MAX_UNREAD_SECONDS',
    30,
    'How long a client may read nothing of a response.',
    86_400,
  ),
  maxSockets: count('LARDER_MAX_SOCKETS', 10_000, 'Open WebSockets on one server.'),
  maxSubscriptions: count(
    'LARDER_MAX_SUBSCRIPTIONS',
    1000,
    'Subscriptions and other operations at once on one WebSocket.',
  ),
  maxQueryMegabytes: positive('LARDER_MAX_QUERY_MEGABYTES', 16, "A query's text. Variables do not count."),
  maxQueryTokens: count(
    'LARDER_MAX_QUERY_TOKENS',
    200_000,
    "Tokens in a query's text. Variables do not count.",
  ),
  maxQueryFields: count(
    'LARDER_MAX_QUERY_FIELDS',
    3000,
    'Fields in a query, with its fragments written out.',
  ),
  maxQueryDepth: count(
    'LARDER_MAX_QUERY_DEPTH',
    20,
    'Levels of fields within fields. Introspection needs 15.',
  ),
  maxQueryCost: count('LARDER_MAX_QUERY_COST', 25_000_000, "A query's cost: the values that it could give."),
  maxResponseValues: count(
    'LARDER_MAX_RESPONSE_VALUES',
    3_000_000,
    'The values that a response really holds.',
  ),
  maxQuerySeconds: positive(
    'LARDER_MAX_QUERY_SECONDS',
    2.5,
    'The time of a query that reads very much.',
    86_400,
  ),
  maxPageSize: count('LARDER_MAX_PAGE_SIZE', 100_000, 'Items in one page of a connection.'),
  maxLanes: count(
    'LARDER_MAX_LANES',
    10_000_000,
    "A scenario's rows of lanes, and its DCs times its demands.",
  ),
  maxMatrixSize: count(
    'LARDER_MAX_MATRIX_SIZE',
    3000,
    'Retailers in a covariance matrix, or in correlations that must be factored to be checked.',
  ),
  maxQueuedRuns: count(
    'LARDER_MAX_QUEUED_RUNS',
    10_000,
    'Runs, study points and analyses that wait for a worker.',
  ),
  maxQueuedRunsPerKey: count(
    'LARDER_MAX_QUEUED_RUNS_PER_KEY',
    5000,
    'Those of them that one key has started.',
  ),
  maxRunSeconds: positive('LARDER_MAX_RUN_SECONDS', 86_400, 'The time of a run, whatever its options say.'),
  maxRunMegabytes: positive('LARDER_MAX_RUN_MEGABYTES', 8192, 'The memory that a run adds to its worker.'),
};

const SETTINGS = { ...OPTIONS, ...LIMITS };

export type Config = { [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name]['fallback'] };

/** An empty variable counts as unset. Values are not repeated in errors, since some are secret. */
export function readConfig(env: NodeJS.ProcessEnv = process.env): Config {
  const mistakes: string[] = [];
  const entries = Object.entries<Setting<unknown>>(SETTINGS).map(([name, setting]) => {
    const text = env[setting.variable]?.trim();
    const value = text ? setting.parse(text) : setting.fallback;
    if (text && value === undefined) mistakes.push(`${setting.variable} must be ${setting.expected}.`);
    return [name, value];
  });
  if (mistakes.length > 0) throw new SetupError(mistakes.join('\n'));
  return Object.fromEntries(entries);
}

/** A sentence such as "The query has more than 20 levels (LARDER_MAX_QUERY_DEPTH)." */
export function pastLimit(start: string, unit: string, limit: keyof typeof LIMITS, config: Config): string {
  return `${start} more than ${config[limit].toLocaleString('en-US')} ${unit} (${LIMITS[limit].variable}).`;
}

export function sizeLimits(config: Config): SizeLimits {
  return { lanes: config.maxLanes, matrixSize: config.maxMatrixSize };
}
