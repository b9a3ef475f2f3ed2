import { enumType, nonNull, objectType, queryField } from 'nexus';
import { listKeys } from '../../src/store/keys/api-keys.js';
import { connectionType, pageArgs, pageById } from '../core/connection.js';
import { source } from '../core/source.js';
import { loadKey } from './loaders.js';

export const Role = enumType({
  name: 'Role',
  description: 'What a key may do. Each role includes the ones before it.',
  members: [
    { name: 'VIEWER', description: 'Reads, subscribes and downloads.' },
    { name: 'PLANNER', description: 'Changes scenarios, and starts and cancels work.' },
    { name: 'ADMIN', description: 'Manages keys and webhooks.' },
  ],
});

export const ApiKey = objectType({
  name: 'ApiKey',
  description: 'The record of an API key. Its secret cannot be read.',
  sourceType: source('src/store/keys/api-keys', 'ApiKey'),
  definition(t) {
    t.nonNull.id('id', { description: "The key's id, which is no secret." });
    t.string('name', { description: 'Who or what it is for.' });
    t.nonNull.field('role', { type: 'Role', description: 'What it may do.' });
    t.nonNull.field('createdAt', { type: 'DateTime', description: 'When it was made.' });
    t.field('revokedAt', {
      type: 'DateTime',
      description: 'When it was revoked. Null while it is in force.',
    });
  },
});

export const ApiKeyConnection = connectionType('ApiKey');

export const apiKeys = queryField('apiKeys', {
  type: nonNull('ApiKeyConnection'),
  description: 'All keys, revoked ones too, oldest first.',
  args: pageArgs,
  resolve: (_, args, context) =>
    pageById(args, context, {
      read: async (after, limit) => (await listKeys(context.db, after, limit)).map((key) => [key.id, key]),
      count: () => context.db.apiKey.count(),
    }),
});

export const Caller = objectType({
  name: 'Caller',
  description: 'Who is asking.',
  sourceType: source('src/store/keys/api-keys', 'Caller'),
  definition(t) {
    t.nonNull.field('role', { type: 'Role', description: 'ADMIN where the server needs no key.' });
    t.field('key', {
      type: 'ApiKey',
      description: 'Null where the server needs no key.',
      resolve: ({ keyId }, _, context) => loadKey(context, keyId),
    });
  },
});

export const caller = queryField('caller', {
  type: nonNull('Caller'),
  description: 'The role and key of this request.',
  resolve: (_, __, { role, keyId }) => ({ role, keyId }),
});
