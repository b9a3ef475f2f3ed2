import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type RequestHandler } from 'express';
import type { GraphQLSchema } from 'graphql';
import type { Context } from '../../schema/core/context.js';
import type { Services } from '../services.js';
import { formatGraphqlError } from './errors.js';

export async function graphqlOverHttp(schema: GraphQLSchema, services: Services): Promise<RequestHandler[]> {
  const { config, log } = services;
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => formatGraphqlError(formatted, error, log),
    // Nothing here may talk to another host. Cache hints would cost time on every field.
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  return [
    express.json({ limit: config.maxRequestMegabytes * 2 ** 20 }),
    (request, _response, next) => {
      // Apollo takes a missing body for a mistake in the server's setup.
      request.body ??= {};
      next();
    },
    expressMiddleware(apollo, { context: async () => ({ ...services, keyId: null }) }),
  ];
}
