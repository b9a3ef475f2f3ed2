import { type core, mutationField, objectType, stringArg } from 'nexus';
import type { Problem } from '../../src/scenario/problems.js';
import { type Db, inTransaction } from '../../src/store/database.js';
import { asInputError } from '../../src/store/failures.js';
import type { Context } from './context.js';
import { MUTATION_STEPS } from './mutation-steps.js';
import { source } from './source.js';

export interface MutationScope {
  /** Use this, and not `context.db`, for everything that the mutation reads or writes. */
  tx: Db;
  context: Context;
}

export interface MutationCall extends MutationScope {
  name: string;
  args: Record<string, unknown>;
  idempotencyKey: string | null;
}

export type MutationStep = (call: MutationCall, next: () => Promise<object>) => Promise<object>;

/** What a payload's resolvers receive: the result of `perform`, or else errors. */
export type Payload<Result> = Partial<Result> & { errors: Problem[] };

interface MutationConfig<Name extends string> {
  description: string;
  payload: core.AllNexusOutputTypeDefs | core.GetGen<'objectNames'>;
  args: core.ArgsRecord;
  /** Gives plain JSON, such as ids, so that a step can store the result and give it again. */
  perform(args: core.ArgsValue<'Mutation', Name>, scope: MutationScope): Promise<object>;
}

/** Defines a mutation: one transaction, which an InputError undoes and reports in the payload's `errors`. */
export function mutation<Name extends string>(
  name: Name,
  { description, payload, args, perform }: MutationConfig<Name>,
): core.NexusExtendTypeDef<'Mutation'> {
  async function resolve(
    _: unknown,
    given: MutationCall['args'],
    context: Context,
  ): Promise<Payload<object>> {
    const { idempotencyKey = null } = (given.input ?? given) as Partial<MutationCall>;
    try {
      const result = await inTransaction(context.db, (tx) => {
        const call = { name, args: given, idempotencyKey, tx, context };
        const from = (index: number): Promise<object> =>
          index < MUTATION_STEPS.length
            ? MUTATION_STEPS[index](call, () => from(index + 1))
            : perform(given as core.ArgsValue<'Mutation', Name>, call);
        return from(0);
      });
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
