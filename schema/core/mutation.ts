import { type core, mutationField, objectType, stringArg } from 'nexus';
import type { Problem } from '../../src/scenario/messages/problems.js';
import { type Db, inTransaction } from '../../src/store/db/database.js';
import { asInputError } from '../../src/store/db/failures.js';
import { once } from '../../src/store/keys/idempotency.js';
import type { Context } from './context.js';
import { checkQueueLimit } from './queue-limit.js';
import { source } from './source.js';

export interface MutationScope {
  /** Use this, and not `context.db`, for everything that the mutation reads or writes. */
  tx: Db;
  context: Context;
}

/** What a payload's resolvers receive: the result of `perform`, or else errors. */
export type Payload<Result> = Partial<Result> & { errors: Problem[] };

interface MutationConfig<Name extends string> {
  description: string;
  payload: core.AllNexusOutputTypeDefs | core.GetGen<'objectNames'>;
  args: core.ArgsRecord;
  /** Whether the limits on the queue apply. */
  startsJobs?: boolean;
  /** Gives plain JSON, such as ids, so that a retry can be given the stored result. */
  perform(args: core.ArgsValue<'Mutation', Name>, scope: MutationScope): Promise<object>;
}

/** Defines a mutation: one transaction, which an InputError undoes and reports in the payload's `errors`. */
export function mutation<Name extends string>(
  name: Name,
  { description, payload, args, startsJobs, perform }: MutationConfig<Name>,
): core.NexusExtendTypeDef<'Mutation'> {
  async function resolve(
    _: unknown,
    given: Record<string, unknown>,
    context: Context,
  ): Promise<Payload<object>> {
    const { idempotencyKey: key = null } = (given.input ?? given) as { idempotencyKey?: string | null };
    const keyed = { key, keyId: context.keyId, request: { name, args: given } };
    try {
      const result = await inTransaction(context.db, (tx) =>
        once(tx, keyed, async () => {
          const result = await perform(given as core.ArgsValue<'Mutation', Name>, { tx, context });
          if (startsJobs) await checkQueueLimit(tx, context);
          return result;
        }),
      );
      return { errors: [], ...result };
    } catch (error) {
      const refusal = asInputError(error);
      if (refusal) return { errors: refusal.problems };
      throw error;
    }
  }
  return mutationField((t) => t.nonNull.field(name, { type: payload, description, args, resolve } as never));
}

/** A mutation's result type. `result` is the TypeScript type of what `perform` gives: see `source`. */
export function payloadType<Name extends string>(
  name: Name,
  description: string,
  definition: (t: core.ObjectDefinitionBlock<Name>) => void,
  result = 'Record<string, any>',
): core.NexusObjectTypeDef<Name> {
  return objectType({
    name,
    description,
    sourceType: source('schema/core/mutation', `Payload<${result}>`),
    definition(t) {
      definition(t);
      t.nonNull.list.nonNull.field('errors', {
        type: 'UserError',
        description: 'Every mistake in the input. Empty where the mutation succeeded.',
      } as never);
    },
  });
}

const IDEMPOTENCY_KEY = {
  description: 'Any text that is unique to this request. A retry with it gives the first result again.',
};

export function idempotencyKeyField<Name extends string>(t: core.InputDefinitionBlock<Name>): void {
  t.string('idempotencyKey', IDEMPOTENCY_KEY);
}

/** For a mutation that takes no input object. */
export const idempotencyKeyArg = { idempotencyKey: stringArg(IDEMPOTENCY_KEY) };
