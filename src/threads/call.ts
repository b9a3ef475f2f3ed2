/** Describes work for another thread. Nothing runs until the call is given to `inThread`. */
import { TASKS } from './tasks.js';

type Tasks = typeof TASKS;

/** Plain data and calls are told apart by this wrapping, so that no input can pose as a call. */
export type Step = { value: unknown } | { task: keyof Tasks; args: Step[] };

export class Call<Result> {
  /** For the type checker alone. */
  declare readonly result: Result;

  constructor(readonly step: Step) {}
}

/** A value, or a call that yields it in the thread that needs it. */
export type Deferred<T> = T | Call<T>;

type Calls = {
  [Name in keyof Tasks]: Awaited<ReturnType<Tasks[Name]>> extends (...args: infer Args) => infer Result
    ? (...args: { [Index in keyof Args]: Deferred<Args[Index]> }) => Call<Awaited<Result>>
    : never;
};

function callsOf(task: keyof Tasks): (...args: unknown[]) => Call<unknown> {
  return (...args) =>
    new Call({ task, args: args.map((arg) => (arg instanceof Call ? arg.step : { value: arg })) });
}

/** The tasks as calls, each of which may be an argument of another: `inThread(tasks.checkScenario(document))`. */
export const tasks = Object.fromEntries(
  Object.keys(TASKS).map((name) => [name, callsOf(name as keyof Tasks)]),
) as Calls;

/** Text crosses between threads far faster than the many objects that it may stand for. */
export function fromJson<T>(text: string): Call<T> {
  return tasks.parseText(text) as Call<T>;
}
