/** Long work in a thread that reports as it goes and can be asked to stop. */
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { ScenarioHooks } from '../solve.js';
import { type Call, tasks } from './call.js';
import type { HookMessage } from './hooks.js';
import { inThread } from './pool.js';

export interface Watch extends Pick<ScenarioHooks, 'onEvent' | 'onStep'> {
  /** Asks the work to end with what it has found. */
  stop?: AbortSignal;
  /** Ends the thread, with no result. */
  kill?: AbortSignal;
}

/** A search blocks its thread, so it is told to stop through shared memory and not by a message. */
export async function watchInThread<Result>(
  callWith: (hooks: Call<ScenarioHooks>) => Call<Result> | Promise<Call<Result>>,
  { onEvent, onStep, stop, kill }: Watch,
): Promise<Result> {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const raiseFlag = (): unknown => Atomics.store(flag, 0, 1);
  if (stop?.aborted) raiseFlag();
  stop?.addEventListener('abort', raiseFlag);
  const { port1: inbox, port2: outbox } = new MessageChannel();
  const receive = (message: HookMessage): void =>
    'step' in message ? onStep?.(message) : onEvent?.(message);
  inbox.on('message', receive);
  try {
    const call = await callWith(tasks.hooksOver(outbox, flag));
    return await inThread(call, { signal: kill, transferList: [outbox] });
  } finally {
    // The result comes by another way, and may overtake the last events.
    for (let late; (late = receiveMessageOnPort(inbox));) receive(late.message);
    inbox.close();
    stop?.removeEventListener('abort', raiseFlag);
  }
}
