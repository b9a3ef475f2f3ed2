/** Every setting that comes from the environment. All are checked when a server or worker starts. */
import { SetupError } from './errors.js';
import { MAX_UNPACKED_BYTES } from './files/options.js';

interface Setting<T> {
  variable: string;
  description: string;
  fallback: T;
  /** What a valid value looks like. */
  expected: string;
  /** Undefined where the text is not valid. */
  parse(text: string): T | undefined;
}

function positive(variable: string, fallback: number, description: string): Setting<number> {
  const parse = (text: string): number | undefined =>
    Number(text) > 0 && Number(text) < 2 ** 31 ? Number(text) : undefined;
  return { variable, description, fallback, expected: 'a positive number', parse };
}

function oneOf(variable: string, values: string[], fallback: string, description: string): Setting<string> {
  const parse = (text: string): string | undefined => values.find((value) => value === text.toLowerCase());
  return { variable, description, fallback, expected: `one of ${values.join(', ')}`, parse };
}

export const SETTINGS = {
  databaseUrl: {
    variable: 'DATABASE_URL',
    description: 'The Postgres to use. Without it, an embedded one is kept in the data folder.',
    fallback: undefined,
    expected: 'a URL such as postgres://user:password@host:5432/database',
    parse: (text) => (/^postgres(ql)?:\/\//.test(text) ? text : undefined),
  } as Setting<string | undefined>,
  logLevel: oneOf(
    'LARDER_LOG_LEVEL',
    ['debug', 'info', 'warn', 'error', 'silent'],
    'info',
    'How much is logged to standard error.',
  ),
  leaseSeconds: positive(
    'LARDER_LEASE_SECONDS',
    15,
    'How long a worker may be silent before its run is taken over.',
  ),
  maxRunSeconds: positive(
    'LARDER_MAX_RUN_SECONDS',
    86_400,
    'The longest that a run may take, whatever its options say.',
  ),
  maxRunMegabytes: positive(
    'LARDER_MAX_RUN_MEGABYTES',
    8192,
    'The most memory that a run may add to its worker.',
  ),
  maxRequestMegabytes: positive('LARDER_MAX_REQUEST_MEGABYTES', 128, 'The largest request body.'),
  maxPageSize: positive('LARDER_MAX_PAGE_SIZE', 100_000, 'The most items in one page of a connection.'),
  maxUnpackedMegabytes: positive(
    'LARDER_MAX_UNPACKED_MEGABYTES',
    MAX_UNPACKED_BYTES / 1e6,
    'The most that the zips and workbooks of one upload may unpack to.',
  ),
  webhookAllow: {
    variable: 'LARDER_WEBHOOK_ALLOW',
    description: 'Hosts that webhooks may be sent to although they are loopback, private or link-local.',
    fallback: [],
    expected: 'hosts with commas between, such as erp.internal,10.0.0.5:8443',
    parse: (text) => (/[/*@]/.test(text) ? undefined : text.split(/[\s,]+/)),
  } as Setting<string[]>,
};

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
