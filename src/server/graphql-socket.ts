import type { Server } from 'node:http';
import { GraphQLError, type GraphQLFormattedError, type GraphQLSchema, parse, validate } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import type { Context } from '../../schema/core/context.js';
import type { Services } from '../services.js';
import { formatGraphqlError } from './errors.js';

/** The graphql-ws protocol at /graphql. The function returned closes every socket. */
export function graphqlOverSocket(
  server: Server,
  schema: GraphQLSchema,
  services: Services,
): () => Promise<void> {
  const { config, log } = services;
  const format = (error: GraphQLError): GraphQLFormattedError =>
    formatGraphqlError(error.toJSON(), error, log);
  const sockets = new WebSocketServer({
    server,
    path: '/graphql',
    maxPayload: config.maxRequestMegabytes * 2 ** 20,
  });
  const handler = useServer(
    {
      context: (): Context => ({ ...services, keyId: null }),
      // Left to itself, graphql-ws would close the whole socket over one syntax error.
      onSubscribe(_connection, _id, { query, operationName, variables }) {
        try {
          const document = parse(query);
          const errors = validate(schema, document);
          return errors.length > 0 ? errors : { schema, document, operationName, variableValues: variables };
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          throw error;
        }
      },
      onNext: (_connection, _id, _payload, _args, { data, errors }) =>
        errors && { data, errors: errors.map(format) },
      onError: (_connection, _id, _payload, errors) => errors.map(format),
    },
    sockets,
  );
  return async () => {
    const closing = handler.dispose();
    // A client that does not answer the closing handshake would hold this up for half a minute.
    const timer = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), 1000);
    await closing;
    clearTimeout(timer);
  };
}
