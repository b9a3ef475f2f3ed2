import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import type { GraphQLSchema } from 'graphql';
import type { Context } from '../../../schema/core/context.js';
import type { Config } from '../../service/config.js';
import type { Services } from '../../service/services.js';
import { admit } from './admit.js';
import { formatGraphqlError } from '../http/errors.js';
import { graphqlBody } from './body.js';
import { parseWithinLimits } from '../limits/query-shape.js';
import { Refusal } from '../http/refusal.js';

const admission: ApolloServerPlugin<Context> = {
  requestDidStart: async () => ({
    async didResolveOperation({ schema, document, operation, request: { variables }, contextValue }) {
      if (operation?.operation === 'subscription') {
        throw new Refusal('INVALID', 'A subscription needs a WebSocket, with the graphql-ws protocol.');
      }
      if (operation) admit({ schema, document, operation, variables }, contextValue);
    },
  }),
};

/** Apollo has no hook that can refuse a query before it is validated. */
function limitQueryText(config: Config): RequestHandler {
  return (request, _response, next) => {
    const { query } = request.method === 'GET' ? request.query : request.body;
    try {
      if (typeof query === 'string') parseWithinLimits(query, config);
    } catch (error) {
      // A mistake of syntax is Apollo's to report.
      if (error instanceof Refusal) throw error;
    }
    next();
  };
}

export async function graphqlOverHttp(schema: GraphQLSchema, services: Services): Promise<RequestHandler[]> {
  const { config, log } = services;
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    introspection: true,
    persistedQueries: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => formatGraphqlError(formatted, error, log),
    // Nothing here may talk to another host. Cache hints would cost time on every field.
    plugins: [
      admission,
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  return [
    ...graphqlBody(config),
    limitQueryText(config),
    expressMiddleware(apollo, {
      context: async ({ res: { locals } }) => ({ ...services, role: locals.role, keyId: locals.keyId }),
    }),
  ];
}
