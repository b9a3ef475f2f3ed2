import { mutationType, objectType, queryType } from 'nexus';

// Each subject adds its own fields to these.
const definition = (): void => {};

export const roots = [
  queryType({ description: 'Everything that can be read.', definition }),
  mutationType({
    description: 'Every change. Each is one transaction: all of it happens, or none.',
    definition,
  }),
  objectType({
    name: 'Subscription',
    description: 'Streams, over WebSocket with the graphql-ws protocol.',
    definition,
  }),
];
