import { arg, idArg, inputObjectType, nonNull } from 'nexus';
import { createKey, revokeKey } from '../../src/store/keys/api-keys.js';
import { idempotencyKeyArg, mutation, payloadType } from '../core/mutation.js';
import { loadKey } from './loaders.js';

export const ApiKeyPayload = payloadType(
  'ApiKeyPayload',
  'The result of making or revoking a key.',
  (t) => {
    t.field('apiKey', {
      type: 'ApiKey',
      description: 'Its record. Null where there are errors.',
      resolve: ({ keyId }, _, context) => loadKey(context, keyId),
    });
    t.string('secret', {
      description: 'What a client sends after "Bearer". Only createApiKey shows it, and only this once.',
    });
  },
  '{ keyId: string; secret: string }',
);

export const CreateApiKeyInput = inputObjectType({
  name: 'CreateApiKeyInput',
  description: 'A key to make. There is no idempotency key, since a retry would need the secret stored.',
  definition(t) {
    t.nonNull.field('role', { type: 'Role', description: 'What it may do.' });
    t.string('name', { description: 'Who or what it is for.' });
  },
});

export const createApiKey = mutation('createApiKey', {
  description: 'Makes a key. From the first one on, every request needs a key.',
  payload: 'ApiKeyPayload',
  args: { input: nonNull(arg({ type: 'CreateApiKeyInput', description: 'The key to make.' })) },
  async perform({ input }, { tx }) {
    const { key, secret } = await createKey(tx, input);
    return { keyId: key.id, secret };
  },
});

export const revokeApiKey = mutation('revokeApiKey', {
  description: 'Ends a key for good, and closes its sockets on every server.',
  payload: 'ApiKeyPayload',
  args: { id: nonNull(idArg({ description: "The key's id, or its secret." })), ...idempotencyKeyArg },
  perform: async ({ id }, { tx }) => ({ keyId: (await revokeKey(tx, id)).id }),
});
