import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import { expressMiddleware } from '@as-integrations/express5';
import type { RequestHandler } from 'express';
import type { DocumentNode, GraphQLSchema } from 'graphql';
import type { Config } from '../../service/config.js';
import type { Services } from '../../service/services.js';
import { admit } from './admit.js';
import { formatGraphqlError } from '../http/errors.js';
import { graphqlBody } from './body.js';
import { Meter } from '../limits/meter.js';
import type { MeteredContext } from '../limits/metered-schema.js';
import { parseWithinLimits } from '../limits/query-shape.js';
import { Refusal } from '../http/refusal.js';

const CACHE_BYTES = 50 * 2 ** 20;
/** The most that a parsed query takes for a character of its text. */
const BYTES_PER_CHARACTER = 250;

const admission: ApolloServerPlugin<MeteredContext> = {
  requestDidStart: async () => ({
    async didResolveOperation({ schema, document, operation, request: { variables }, contextValue }) {
      if (operation?.operation === 'subscription') {
        throw new Refusal('INVALID', 'A subscription needs a WebSocket, with the graphql-ws protocol.');
      }
      if (operation) admit({ schema, document, operation, variables }, contextValue);
    },
    willSendResponse: ({ contextValue }) => contextValue.meter.finish(),
  }),
};

/** GraphQL over HTTP: to a client that asks for application/json, a mistake in a well-formed request comes with 200. */
const plainJsonStatus: ApolloServerPlugin = {
  requestDidStart: async () => ({
    async willSendResponse({ request, response, errors = [] }) {
      const accept = request.http?.headers.get('accept') ?? '';
      const asksForJson =
        accept.includes('application/json') && !accept.includes('application/graphql-response+json');
      const isAboutQuery =
        errors.some(({ locations }) => locations) && !errors.some((error) => error instanceof Refusal);
      if (asksForJson && isAboutQuery && response.http.status === 400) response.http.status = 200;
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
  const apollo = new ApolloServer<MeteredContext>({
    schema,
    logger: log,
    introspection: true,
    persistedQueries: false,
    // Apollo's own measure leaves out the text and its tokens, which a parsed query keeps alive.
    documentStore: new InMemoryLRUCache<DocumentNode>({
      maxSize: CACHE_BYTES,
      sizeCalculation: ({ loc }) => BYTES_PER_CHARACTER * (loc?.source.body.length ?? 1),
    }),
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => formatGraphqlError(formatted, error, log),
    // Nothing here may talk to another host. Cache hints would cost time on every field.
    plugins: [
      admission,
      plainJsonStatus,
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
    (request, response, next) => {
      const { role, keyId } = response.locals;
      const meter = new Meter(config, next);
      const retryAfter = (seconds: number): void => void response.set('retry-after', String(seconds));
      const context = async (): Promise<MeteredContext> => ({ ...services, role, keyId, meter, retryAfter });
      return expressMiddleware(apollo, { context })(request, response, next);
    },
  ];
}
