import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { Network } from '../model/plan.js';
import type { Scenario } from '../scenario/types.js';
import type { ScenarioEvent, SolveResult } from '../solve.js';
import type { SolveOptions } from '../solver/types.js';
import { type Deferred, tasks } from './call.js';
import { inThread } from './pool.js';

export interface SolveControls {
  onEvent?: (event: ScenarioEvent) => void;
  warmStart?: Deferred<Network>;
  /** Asks the search to end with its best plan and bound. */
  stop?: AbortSignal;
  /** Ends the thread, with no result. */
  kill?: AbortSignal;
}

/** The search blocks its thread, so it is told to stop through shared memory and not by a message. */
export async function solveInThread(
  scenario: Deferred<Scenario>,
  options: SolveOptions,
  { onEvent = () => {}, warmStart = options.warmStart, stop, kill }: SolveControls = {},
): Promise<SolveResult> {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  const raiseFlag = (): unknown => Atomics.store(flag, 0, 1);
  if (stop?.aborted) raiseFlag();
  stop?.addEventListener('abort', raiseFlag);
  const { port1: inbox, port2: outbox } = new MessageChannel();
  inbox.on('message', onEvent);
  try {
    const call = tasks.solve(scenario, options, warmStart, outbox, flag);
    return await inThread(call, { signal: kill, transferList: [outbox] });
  } finally {
    // The result comes by another way, and may overtake the last events.
    for (let late; (late = receiveMessageOnPort(inbox));) onEvent(late.message);
    inbox.close();
    stop?.removeEventListener('abort', raiseFlag);
  }
}

/** Starts a thread and loads the solver in it, so that the first solve need not wait for that. */
export function preloadSolver(): Promise<void> {
  return inThread(tasks.loadSolver());
}
