/** The files of an embedded Postgres in a data folder: postgres/, postgres.log and password. */
import { execFile } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { codeOf, messageOf, SetupError } from '../../system/errors.js';
import { inFolder, type Installation } from './installation.js';

export interface Cluster {
  dataDir: string;
  folder: string;
  logFile: string;
  password: string;
}

const USER = 'larder';

export function urlOf({ password }: Cluster, port: number): string {
  return `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`;
}

/** Creates what is missing. Each part appears whole or not at all, so a start may be killed or raced. */
export async function prepareCluster(path: string, installation: Installation): Promise<Cluster> {
  const dataDir = resolve(path);
  try {
    fs.mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    const cluster = {
      dataDir,
      folder: join(dataDir, 'postgres'),
      logFile: join(dataDir, 'postgres.log'),
      password: readPassword(join(dataDir, 'password')),
    };
    if (!fs.existsSync(cluster.folder)) await initialize(cluster, installation);
    await handOver(cluster.folder, installation);
    return cluster;
  } catch (error) {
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

async function initialize(cluster: Cluster, installation: Installation): Promise<void> {
  const draft = fs.mkdtempSync(`${cluster.folder}-new-`);
  try {
    fs.mkdirSync(join(draft, 'data'), { mode: 0o700 });
    fs.writeFileSync(join(draft, 'password'), cluster.password, { mode: 0o600 });
    await handOver(draft, installation);
    const { path, options } = inFolder(installation, join(draft, 'data'));
    const args = [
      `--pgdata=${path}`,
      '--pwfile=../password',
      `--username=${USER}`,
      '--auth=scram-sha-256',
      // Without these, a machine with no LANG gets SQL_ASCII.
      ...['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'],
    ];
    await promisify(execFile)(join(installation.bin, 'initdb'), args, options);
    fs.renameSync(join(draft, 'data'), cluster.folder);
  } catch (error) {
    if (!fs.existsSync(cluster.folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/** Postgres insists on owning its folder, and on keeping it private. A copied folder may be neither. */
async function handOver(folder: string, { account }: Installation): Promise<void> {
  if (account && fs.statSync(folder).uid !== account.uid) {
    await promisify(execFile)('chown', ['-R', `${account.uid}:${account.gid}`, folder]);
  }
  fs.chmodSync(folder, 0o700);
}
