import { extendType } from 'nexus';
import { loadKey } from './loaders.js';

export const authors = (['Revision', 'Run', 'Study'] as const).map((type) =>
  extendType({
    type,
    definition(t) {
      t.field('createdBy', {
        type: 'ApiKey',
        description: 'The key that made it. Null where the server needed none.',
        resolve: ({ keyId }, _, context) => loadKey(context, keyId),
      });
    },
  }),
);
