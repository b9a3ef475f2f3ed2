/** The thread's side of `watchInThread`. */
import type { MessagePort } from 'node:worker_threads';
import type { ScenarioEvent, ScenarioHooks } from '../solve.js';
import type { Step } from '../solver/types.js';

export type HookMessage = ScenarioEvent | Step;

export function hooksOver(port: MessagePort, stop: Int32Array): ScenarioHooks {
  const post = (message: HookMessage): void => port.postMessage(message);
  return { onEvent: post, onStep: post, shouldStop: () => Atomics.load(stop, 0) !== 0 };
}
