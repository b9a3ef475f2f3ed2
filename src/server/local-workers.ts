import { type ChildProcess, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../system/errors.js';
import { builtModule } from '../system/paths.js';
import type { Services } from '../service/services.js';
import { recoverFromWorker } from '../store/jobs/recovery.js';

export interface LocalWorkers {
  /** Resolves once every worker takes jobs. */
  ready: Promise<unknown>;
  /** Resolves once they have handed their runs back and exited. */
  stop(): Promise<void>;
}

const RESTART_MS = 500;
/** A frozen worker would never stop by itself. */
const KILL_AFTER_MS = 10_000;

/** Keeps a number of worker processes alive. */
export function startLocalWorkers(count: number, url: string, { db, log }: Services): LocalWorkers {
  const children = new Set<ChildProcess>();
  let stopping = false;

  async function keepOneAlive(onReady: () => void, onExit: (error: Error) => void): Promise<void> {
    while (!stopping) {
      const workerId = randomUUID();
      const child = fork(builtModule('worker/local'), [workerId], {
        env: { ...process.env, DATABASE_URL: url },
        stdio: ['ignore', 2, 2, 'ipc'],
      });
      children.add(child.once('message', onReady));
      const ending = await new Promise<string>((resolve) => {
        child.on('exit', (status, signal) =>
          resolve(signal ? `was killed by ${signal}` : `exited with status ${status}`),
        );
        child.on('error', (error) => resolve(`could not be started (${error.message})`));
      });
      children.delete(child);
      onExit(new SetupError(`A worker ${ending} before it was ready.`));
      await recoverFromWorker(db, workerId, `its process ${ending}`).catch((err: unknown) =>
        log.warn({ err, workerId }, "Cannot free a worker's jobs yet"),
      );
      if (stopping) return;
      await sleep(RESTART_MS);
      if (!stopping) log.warn({ workerId }, `A worker ${ending}. Starting another`);
    }
  }

  const loops: Promise<void>[] = [];
  const starts = Array.from(
    { length: count },
    () => new Promise<void>((resolve, reject) => loops.push(keepOneAlive(resolve, reject))),
  );
  return {
    ready: Promise.all(starts),
    async stop() {
      stopping = true;
      children.forEach((child) => child.connected && child.disconnect());
      const timer = setTimeout(() => children.forEach((child) => child.kill('SIGKILL')), KILL_AFTER_MS);
      await Promise.all(loops);
      clearTimeout(timer);
    },
  };
}
