import { availableParallelism } from 'node:os';
import type { Transferable } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { builtModule } from '../system/paths.js';
import { InputError } from '../scenario/messages/problems.js';
import type { Call, Step } from './call.js';
import type { Reply } from './entry.js';

export interface ThreadOptions {
  /** Ends the thread at once, whatever it is doing. */
  signal?: AbortSignal;
  transferList?: Transferable[];
}

let pool: Piscina<Step, Reply> | undefined;

/** Runs heavy work off the main thread, which stays free to answer. Idle threads keep no process alive. */
export async function inThread<Result>(call: Call<Result>, options: ThreadOptions = {}): Promise<Result> {
  pool ??= new Piscina({
    filename: builtModule('src/threads/entry'),
    minThreads: 1,
    // More threads than a small machine has cores, so that a small edit does not wait for large imports.
    maxThreads: Math.max(4, availableParallelism()),
    idleTimeout: 60_000,
    // Waiting on atomics would freeze an idle thread, and with it the messages that it has yet to send.
    atomics: 'disabled',
    recordTiming: false,
  });
  const reply = await pool.run(call.step, options as Parameters<Piscina['run']>[1]);
  if ('problems' in reply) throw new InputError(reply.problems);
  return reply.result as Result;
}
