/** What runs inside a thread of the pool. */
import { InputError, type Problem } from '../scenario/messages/problems.js';
import type { Step } from './call.js';
import { TASKS } from './tasks.js';

/** An error loses its class and fields on the way between threads, so problems travel as data. */
export type Reply = { result: unknown } | { problems: Problem[] };

export default async function answer(step: Step): Promise<Reply> {
  try {
    return { result: await evaluate(step, new Map()) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

/** A call that is an argument of several others runs once. */
async function evaluate(step: Step, results: Map<Step, unknown>): Promise<unknown> {
  if ('value' in step) return step.value;
  if (!results.has(step)) {
    const args: unknown[] = [];
    for (const arg of step.args) args.push(await evaluate(arg, results));
    const task = (await TASKS[step.task]()) as (...args: unknown[]) => unknown;
    results.set(step, await task(...args));
  }
  return results.get(step);
}
