/** A future is the scenario as it may turn out. */
import { applyChanges, type Change } from '../../scenario/changes/apply.js';
import type { SizeLimits } from '../../scenario/checks/size.js';
import { faultOfName } from '../../scenario/checks/values.js';
import {
  attempt,
  InputError,
  invalid,
  type Problem,
  quote,
  refuseIfAny,
  within,
} from '../../scenario/messages/problems.js';
import type { Scenario } from '../../scenario/types.js';

export const BASE = 'base';
export const MOST_FUTURES = 30;

export interface Future {
  name: string;
  scenario: Scenario;
}

export interface ChangedFuture {
  name: string;
  changes: readonly Change[];
}

export function checkFutureCount(count: number): void {
  if (count <= MOST_FUTURES) return;
  const message = `A stress test takes at most ${MOST_FUTURES} futures, but there are ${count}.`;
  throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: ['futures'] }]);
}

/** Throws an InputError whose paths start with "futures". */
export function futuresOf(
  base: Scenario,
  given: readonly (Future | ChangedFuture)[],
  limits?: SizeLimits,
): Future[] {
  checkFutureCount(given.length);
  const futures: Future[] = [];
  const names = [BASE, ...given.map(({ name }) => name)];
  const add = (future: Future | ChangedFuture): unknown =>
    futures.push(
      'changes' in future
        ? { name: future.name, scenario: applyChanges(base, future.changes, limits) }
        : future,
    );
  refuseIfAny(
    given.flatMap((future, index) =>
      within(
        ['futures', index],
        [...problemsOfName(future.name, names.slice(0, index + 1)), ...attempt(() => add(future))],
      ),
    ),
  );
  return futures;
}

export function checkFutures(base: Scenario, given: readonly ChangedFuture[], limits: SizeLimits): void {
  futuresOf(base, given, limits);
}

function problemsOfName(name: string, taken: string[]): Problem[] {
  const owner = name === BASE ? 'the scenario itself' : 'an earlier future';
  const fault =
    faultOfName(name) ?? (taken.includes(name) && `must be its own, but ${quote(name)} is that of ${owner}.`);
  return fault ? [invalid(['name'], `name ${fault}`)] : [];
}
