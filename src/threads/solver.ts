/** The thread's side of `solveInThread`. */
import type { MessagePort } from 'node:worker_threads';
import type { Network } from '../model/plan.js';
import type { Scenario } from '../scenario/types.js';
import { type SolveResult, solveScenario } from '../solve.js';
import type { SolveOptions } from '../solver/types.js';

export function solve(
  scenario: Scenario,
  options: SolveOptions,
  warmStart: Network | undefined,
  events: MessagePort,
  stop: Int32Array,
): Promise<SolveResult> {
  return solveScenario(
    scenario,
    { ...options, warmStart },
    { onEvent: (event) => events.postMessage(event), shouldStop: () => Atomics.load(stop, 0) !== 0 },
  );
}
