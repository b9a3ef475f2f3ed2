/** The files of an embedded Postgres in a data folder: postgres/, postgres.log and password. */
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { codeOf, messageOf, SetupError } from '../../system/errors.js';
import { findInstallation, type Installation, spawnOn } from './installation.js';

export interface Cluster {
  dataDir: string;
  folder: string;
  logFile: string;
  password: string;
  /** A PostgreSQL of the folder's own major version. */
  installation: Installation;
}

/** The first that initdb takes. Under the last, a search tells É from é. */
const LOCALES = [
  ['--locale-provider=builtin', '--builtin-locale=C.UTF-8'],
  ['--lc-ctype=C.UTF-8'],
  ['--lc-ctype=en_US.UTF-8'],
  [],
];
const USER = 'larder';

export function urlOf({ password }: Cluster, port: number): string {
  return `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`;
}

/** Creates what is missing. Each part appears whole or not at all, so a start may be killed or raced. */
export async function prepareCluster(path: string, postgresDir?: string): Promise<Cluster> {
  const dataDir = resolve(path);
  try {
    fs.mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const [folder, password] = [join(dataDir, 'postgres'), readPassword(join(dataDir, 'password'))];
    if (!fs.existsSync(folder)) await initialize(folder, password, await findInstallation(postgresDir));
    const major = parseInt(fs.readFileSync(join(folder, 'PG_VERSION'), 'utf8'));
    const installation = await findInstallation(postgresDir, major);
    await handOver(folder, installation);
    return { dataDir, folder, logFile: join(dataDir, 'postgres.log'), password, installation };
  } catch (error) {
    if (error instanceof SetupError) throw error;
    throw new SetupError(`Cannot keep a database in ${dataDir}: ${messageOf(error)}`);
  }
}

function readPassword(file: string): string {
  if (!fs.existsSync(file)) {
    const draft = `${file}.${process.pid}`;
    fs.writeFileSync(draft, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    try {
      fs.linkSync(draft, file);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') fs.copyFileSync(draft, file, fs.constants.COPYFILE_EXCL);
    } finally {
      fs.rmSync(draft);
    }
  }
  return fs.readFileSync(file, 'utf8').trim();
}

async function initialize(folder: string, password: string, installation: Installation): Promise<void> {
  const draft = fs.mkdtempSync(`${folder}-new-`);
  try {
    fs.mkdirSync(join(draft, 'data'), { mode: 0o700 });
    fs.writeFileSync(join(draft, 'password'), password, { mode: 0o600 });
    await handOver(draft, installation);
    await initdb(installation, draft, LOCALES);
    fs.renameSync(join(draft, 'data'), folder);
  } catch (error) {
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

async function initdb(
  installation: Installation,
  draft: string,
  [locale, ...others]: string[][],
): Promise<void> {
  const args = (path: string): string[] => [
    ...[`--pgdata=${path}/data`, `--pwfile=${path}/password`, `--username=${USER}`, '--auth=scram-sha-256'],
    ...['--encoding=UTF8', '--locale=C', ...locale],
  ];
  const child = spawnOn(installation, 'initdb', draft, args, 'pipe');
  child.stdout?.resume();
  const [[status], complaint] = await Promise.all([once(child, 'close'), text(child.stderr!)]);
  if (status === 0) return;
  if (others.length === 0) throw new Error(`${installation.bin}/initdb failed: ${complaint.trim()}`);
  await initdb(installation, draft, others);
}

/** Postgres insists on owning its folder, and on keeping it private. A copied folder may be neither. */
async function handOver(folder: string, { account }: Installation): Promise<void> {
  if (account && fs.statSync(folder).uid !== account.uid) {
    await promisify(execFile)('chown', ['-R', `${account.uid}:${account.gid}`, folder]);
  }
  fs.chmodSync(folder, 0o700);
}
