import { InputError, invalid } from '../scenario/messages/problems.js';
import type { Settings } from '../scenario/types.js';
import type { SolveOptions } from './types.js';

/** Refuses a method that cannot express the scenario. */
export function checkMethod({ method }: SolveOptions, { freshness }: Settings): void {
  if (method !== 'CONIC' || freshness !== 'PRICED') return;
  const message =
    'The method CONIC cannot solve a scenario whose freshness is PRICED, because the cost of expiry has no conic form. ' +
    'Leave the method out, or set settings.freshness to ALLOWANCE.';
  throw new InputError([invalid(['options', 'method'], message)]);
}
