/** Finds the programs of a PostgreSQL on this machine, and a way to run them: Postgres refuses to run as root. */
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readdirSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { SetupError } from '../../system/errors.js';
import { OLDEST_POSTGRES } from '../db/check-server.js';
import { npmCopies } from './npm-copy.js';

export interface Installation {
  /** The folder of initdb, pg_ctl and postgres. */
  bin: string;
  /** Such as "15.4". */
  version: string;
  major: number;
  /** Whom to run them as, where that is not the current user. */
  account?: { uid: number; gid: number };
}

/** Where packages put each major version, off the PATH: Debian's, Red Hat's and Homebrew's. */
const PACKAGE_FOLDERS: [parent: string, name: RegExp][] = [
  ['/usr/lib/postgresql', /^\d+$/],
  ['/usr', /^pgsql-\d+$/],
  ['/opt/homebrew/opt', /^postgresql@\d+$/],
];

/**
 * The one in `postgresDir`, if that is given. Else the first on the PATH, the latest of the machine's packages, or the
 * copy from npm. `major` is that of the data folder, if there is one: no other can open it.
 */
export async function findInstallation(postgresDir?: string, major?: number): Promise<Installation> {
  const account = process.getuid?.() === 0 ? nobody() : undefined;
  const folders = postgresDir ? [resolve(postgresDir, 'bin'), resolve(postgresDir)] : usualFolders();
  const others = new Set<string>();
  for await (const folder of folders) {
    const found = inspect(folder, account);
    if (found && (major ? found.major === major : found.major >= OLDEST_POSTGRES)) return found;
    if (found) others.add(`${found.version} in ${found.bin}`);
  }
  const need = major
    ? `The data folder was made by PostgreSQL ${major}, and no other version can open it.`
    : `Larder needs PostgreSQL ${OLDEST_POSTGRES} or later.`;
  const place = postgresDir ? 'LARDER_POSTGRES_DIR has' : 'This machine has';
  const seen =
    others.size > 0
      ? `only ${[...others].join(', ')}`
      : `none${account ? ' that the user "nobody" can run' : ''}`;
  throw new SetupError(
    `${need} ${place} ${seen}. Install it, name its folder in LARDER_POSTGRES_DIR, or set DATABASE_URL.`,
  );
}

/** Starts one of the programs on a folder. `args` is given the name by which it can reach that folder. */
export function spawnOn(
  { bin, account }: Installation,
  program: string,
  folder: string,
  args: (path: string) => string[],
  output: number | 'pipe',
): ChildProcess {
  // `nobody` cannot reach a folder below a private home by its name, but can through an open descriptor.
  const descriptor = account && process.platform === 'linux' ? [openSync(folder, 'r')] : [];
  // The caller's own PGPORT, PGDATA and so on are meant for some other Postgres.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('PG')));
  const child = spawn(join(bin, program), args(descriptor.length > 0 ? '/proc/self/fd/3' : folder), {
    ...account,
    cwd: bin,
    env: { ...env, LC_ALL: 'C' },
    stdio: ['ignore', output, output, ...descriptor],
    // So that Ctrl-C does not reach Postgres before the workers have handed their runs back.
    detached: true,
  });
  descriptor.forEach(closeSync);
  return child;
}

async function* usualFolders(): AsyncGenerator<string> {
  yield* (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  for (const [parent, pattern] of PACKAGE_FOLDERS.filter(([parent]) => existsSync(parent))) {
    const names = readdirSync(parent).filter((name) => pattern.test(name));
    yield* names
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .map((name) => join(parent, name, 'bin'));
  }
  yield* npmCopies();
}

function inspect(folder: string, account: Installation['account']): Installation | undefined {
  const program = (parent: string, name: string): string =>
    join(parent, process.platform === 'win32' ? `${name}.exe` : name);
  if (!existsSync(program(folder, 'postgres'))) return undefined;
  const bin = dirname(realpathSync(program(folder, 'postgres')));
  if (!['initdb', 'pg_ctl'].every((name) => existsSync(program(bin, name)))) return undefined;
  const { stdout } = spawnSync(program(bin, 'postgres'), ['--version'], {
    ...account,
    cwd: '/',
    encoding: 'utf8',
  });
  const version = /\(PostgreSQL\) (\d\S*)/.exec(stdout ?? '')?.[1];
  return version ? { bin, version, major: parseInt(version), account } : undefined;
}

function nobody(): Installation['account'] {
  const id = (flag: string): number => {
    const { status, stdout } = spawnSync('id', [flag, 'nobody'], { encoding: 'utf8' });
    return status === 0 ? Number(stdout) : 65534;
  };
  return { uid: id('-u'), gid: id('-g') };
}
