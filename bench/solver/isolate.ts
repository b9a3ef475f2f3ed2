/** Each solve gets a fresh process: no warm compiler flatters it, and its peak memory is its own. */
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { SolveOptions } from '../../src/solver/types.js';
import type { Case } from './cases.js';
import type { Limits, Measurement } from './measurement.js';

export type Job = { case: Case } & (
  | { solver: 'larder'; options: SolveOptions & Limits }
  | { solver: 'baseline'; options: Limits }
  | { solver: 'scip'; options: Limits; binary: string }
);

export type Reply = 'started' | Measurement;

/** How long a solver may overrun its limit. SCIP's own process is ended by the one that started it. */
const GRACE_SECONDS = { larder: 15, baseline: 2, scip: undefined };

function measure(job: Job): Promise<Measurement> {
  const child = fork(fileURLToPath(new URL('child.js', import.meta.url)), {
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let errors = '';
  let result: Measurement | undefined;
  let watchdog: NodeJS.Timeout | undefined;
  child.stderr?.on('data', (chunk) => (errors += chunk));
  child.on('message', (reply: Reply) => {
    const grace = GRACE_SECONDS[job.solver];
    if (reply !== 'started') finish(reply);
    else if (grace !== undefined) {
      const seconds = job.options.timeLimitSeconds + grace;
      watchdog = setTimeout(() => finish(overrun(job, seconds)), Math.min(1000 * seconds, 2 ** 31 - 1));
    }
  });
  function finish(measurement: Measurement): void {
    result ??= measurement;
    child.kill('SIGKILL');
  }
  child.send(job);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code, signal) => {
      clearTimeout(watchdog);
      const cause =
        /^.*error.*$/im.exec(errors)?.[0] ?? `The process ended with ${signal ?? `status ${code}`}.`;
      resolve(result ?? { outcome: 'FAILED', failure: cause, seconds: 0 });
    });
  });
}

function overrun({ solver }: Job, seconds: number): Measurement {
  if (solver !== 'larder') return { outcome: 'UNKNOWN', seconds };
  return { outcome: 'FAILED', failure: 'It did not stop at its time limit.', seconds };
}

/** The runs from quickest to slowest. */
export async function measureRepeatedly(job: Job, repeats: number): Promise<Measurement[]> {
  const runs: Measurement[] = [];
  while (runs.length < repeats) runs.push(await measure(job));
  return runs.sort((a, b) => a.seconds - b.seconds);
}

/** Of an even number, the slower. */
export function medianRun(runs: Measurement[]): Measurement {
  return runs[Math.floor(runs.length / 2)];
}
