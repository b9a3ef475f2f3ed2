/** Starts, finds and stops the Postgres process of a cluster. */
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, SetupError } from '../../system/errors.js';
import type { Cluster } from './cluster.js';
import { spawnOn } from './installation.js';

export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

const POLL_MS = 20;
const START_TRIES = 5;

const pidFile = (cluster: Cluster): string => join(cluster.folder, 'postmaster.pid');

export function findPostmaster(cluster: Cluster): Postmaster | undefined {
  const lines = readIfThere(pidFile(cluster)).split('\n');
  const pid = Number(lines[0]);
  if (!(pid > 0) || !servesCluster(pid, cluster)) return undefined;
  return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
}

/** Waits for the cluster's Postgres to be ready, and starts one if there is none. */
export async function ensurePostmaster(cluster: Cluster, port?: number): Promise<Postmaster> {
  let tries = 0;
  let starting = false;
  for (;;) {
    const found = findPostmaster(cluster);
    if (found?.ready) return found;
    if (!found && !starting) {
      // A try fails while the backends of a killed Postgres linger, or if the port was taken meanwhile.
      if (tries === START_TRIES) throw startFailure(cluster);
      await sleep(300 * tries++);
      starting = true;
      launch(cluster, port ?? (await freePort()), () => (starting = false));
    }
    await sleep(POLL_MS);
  }
}

export async function stopPostmaster(cluster: Cluster): Promise<void> {
  const found = findPostmaster(cluster);
  if (!found) return;
  // SIGINT is Postgres's fast shutdown. pg_ctl can deliver it on Windows too.
  spawnSync(
    join(cluster.installation.bin, 'pg_ctl'),
    ['kill', 'INT', String(found.pid)],
    cluster.installation.account ?? {},
  );
  while (findPostmaster(cluster)?.pid === found.pid) await sleep(POLL_MS);
}

function launch(cluster: Cluster, port: number, onExit: () => void): void {
  // Postgres would take whatever process now has a dead one's id for a rival.
  if (readIfThere(pidFile(cluster)) && !findPostmaster(cluster)) rmSync(pidFile(cluster), { force: true });
  const settings = { port, listen_addresses: '127.0.0.1', unix_socket_directories: '', max_connections: 300 };
  const args = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const log = openSync(cluster.logFile, 'a', 0o600);
  spawnOn(cluster.installation, 'postgres', cluster.folder, (path) => ['-D', path, ...args], log)
    .on('exit', onExit)
    .on('error', onExit)
    .unref();
  closeSync(log);
}

/**
 * A process id outlives its process: as a zombie, given to another after a reboot, or in the copy of a folder.
 * Linux can tell.
 */
function servesCluster(pid: number, { folder }: Cluster): boolean {
  if (existsSync('/proc/self/stat')) {
    return /^\d+ \(postgres\) [^Z]/.test(readIfThere(`/proc/${pid}/stat`)) && worksIn(pid, folder);
  }
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function worksIn(pid: number, folder: string): boolean {
  try {
    const [theirs, ours] = [`/proc/${pid}/cwd`, folder].map((path) => statSync(path, { bigint: true }));
    return theirs.dev === ours.dev && theirs.ino === ours.ino;
  } catch {
    // In a container, root may not look into the processes of `nobody`. Then it is enough that they own the folder.
    const user = /^Uid:\s+(\d+)/m.exec(readIfThere(`/proc/${pid}/status`))?.[1];
    return Number(user) === statSync(folder).uid;
  }
}

function readIfThere(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ESRCH') return '';
    throw error;
  }
}

export function freePort(): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().on('error', reject);
    probe.listen(0, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

function startFailure({ logFile }: Cluster): SetupError {
  const lastLines = readIfThere(logFile).trimEnd().split('\n').slice(-4).join('\n');
  return new SetupError(`The embedded Postgres did not start. The end of ${logFile}:\n${lastLines}`);
}
