import {
  createSourceEventStream,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  GraphQLError,
} from 'graphql';
import type { Context } from '../../../schema/core/context.js';
import { Meter } from '../limits/meter.js';

type Results = AsyncIterableIterator<ExecutionResult>;

/** Subscribers who keep up are given the very same event objects. */
const resultsByEvent = new WeakMap<object, Map<string, ExecutionResult | Promise<ExecutionResult>>>();

export function executeMetered(args: ExecutionArgs): Promise<ExecutionResult> {
  const context = args.contextValue as Context;
  return new Promise((resolve, reject) => {
    const meter = new Meter(context.config, (refusal) => resolve({ errors: [refusal] }));
    Promise.resolve(execute({ ...args, contextValue: { ...context, meter } }))
      .then(resolve, reject)
      .finally(() => meter.finish());
  });
}

/** GraphQL's `subscribe`, but an event is executed once for all who ask the same of it in the same role. */
export async function sharedSubscribe(args: ExecutionArgs): Promise<Results | ExecutionResult> {
  const stream = await createSourceEventStream(args).catch((error: unknown) => {
    // graphql-js takes it for granted that there is a field.
    if (!(error instanceof TypeError)) throw error;
    return {
      errors: [new GraphQLError('A subscription needs a field. @skip or @include has left this one none.')],
    };
  });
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
    const result = results.get(request) ?? executeMetered({ ...args, rootValue: event });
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
