/** Describes work for another thread. Nothing runs until the call is given to `inThread`. */

/** Plain data and calls are told apart by this wrapping, so that no input can pose as a call. */
export type Step = { value: unknown } | { module: string; name: string; args: Step[] };

export class Call<Result> {
  /** For the type checker alone. */
  declare readonly result: Result;

  constructor(readonly step: Step) {}
}

/** A value, or a call that yields it in the thread that needs it. */
export type Deferred<T> = T | Call<T>;

export type ThreadModule<Module> = {
  [Name in keyof Module]: Module[Name] extends (...args: infer Args) => infer Result
    ? (...args: { [Index in keyof Args]: Deferred<Args[Index]> }) => Call<Awaited<Result>>
    : never;
};

/**
 * A module's functions as calls. `module` is its path from the project's root, without an extension:
 *
 *     const checks = threadModule<typeof import('../scenario/check.js')>('src/scenario/check');
 *     await inThread(checks.checkScenario(document));
 */
export function threadModule<Module>(module: string): ThreadModule<Module> {
  const describe =
    (name: string) =>
    (...args: unknown[]): Call<unknown> =>
      new Call({ module, name, args: args.map((arg) => (arg instanceof Call ? arg.step : { value: arg })) });
  return new Proxy({}, { get: (_, name: string) => describe(name) }) as ThreadModule<Module>;
}

const json = threadModule<typeof import('./json.js')>('src/threads/json');

/** Text crosses between threads far faster than the many objects that it may stand for. */
export function fromJson<T>(text: string): Call<T> {
  return json.parse(text) as Call<T>;
}

export function toJson(value: Call<unknown>): Call<string> {
  return json.stringify(value);
}
