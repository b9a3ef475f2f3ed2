/** What runs inside a thread of the pool. */
import { pathToFileURL } from 'node:url';
import { workerData } from 'piscina';
import { builtModule } from '../paths.js';
import { InputError, type Problem } from '../scenario/problems.js';
import type { Step } from './call.js';

/** An error loses its class and fields on the way between threads, so problems travel as data. */
export type Reply = { result: unknown } | { problems: Problem[] };

if (workerData) await evaluate(workerData, new Map());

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
    const module = await import(pathToFileURL(builtModule(step.module)).href);
    results.set(step, await module[step.name](...args));
  }
  return results.get(step);
}
