import { createSourceEventStream, execute, type ExecutionArgs, type ExecutionResult } from 'graphql';
import type { Context } from '../../../schema/core/context.js';

type Results = AsyncIterableIterator<ExecutionResult>;

/** Subscribers who keep up are given the very same event objects. */
const resultsByEvent = new WeakMap<object, Map<string, ExecutionResult | Promise<ExecutionResult>>>();

/** GraphQL's `subscribe`, but an event is executed once for all who ask the same of it in the same role. */
export async function sharedSubscribe(args: ExecutionArgs): Promise<Results | ExecutionResult> {
  const stream = await createSourceEventStream(args);
  if (!(Symbol.asyncIterator in stream)) return stream;
  const events = stream[Symbol.asyncIterator]() as AsyncIterator<object>;
  const { document, operationName, variableValues, contextValue } = args;
  const request = JSON.stringify([
    document.loc?.source.body,
    operationName,
    variableValues,
    (contextValue as Context).role,
  ]);

  function resultOf(event: object): ExecutionResult | Promise<ExecutionResult> {
    const results = resultsByEvent.get(event) ?? new Map();
    resultsByEvent.set(event, results);
    const result = results.get(request) ?? execute({ ...args, rootValue: event });
    results.set(request, result);
    return result;
  }

  const executed: Results = {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const step = await events.next();
      return step.done ? step : { value: await resultOf(step.value) };
    },
    async return() {
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
  return executed;
}
