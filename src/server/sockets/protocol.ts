/** What is said over an open socket: the graphql-ws protocol, with keys and limits. */
import type { IncomingHttpHeaders } from 'node:http';
import { type ExecutionArgs, getOperationAST, GraphQLError, type GraphQLFormattedError } from 'graphql';
import { type GraphQLSchema, locatedError, validate } from 'graphql';
import { CloseCode, type Context, makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { pastLimit } from '../../service/config.js';
import type { Services } from '../../service/services.js';
import { type Caller, watchKeys } from '../../store/keys/api-keys.js';
import type { Authenticator } from '../access/authenticator.js';
import { admit } from '../graphql/admit.js';
import { formatGraphqlError } from '../http/errors.js';
import { parseWithinLimits } from '../limits/query-shape.js';
import { Refusal } from '../http/refusal.js';
import { executeMetered, sharedSubscribe } from './execute.js';

export interface Peer {
  socket: WebSocket;
  headers: IncomingHttpHeaders;
}

type Connection = Context<Record<string, unknown> | undefined, Peer>;

const TRY_AGAIN_LATER = 1013;
const RECHECK_MS = 1000;

export function socketProtocol(
  schema: GraphQLSchema,
  services: Services,
  authenticator: Authenticator,
): Server<Peer> & { operationCount(): number } {
  const connections = new Set<Connection>();
  const { config, log, notifications } = services;
  const format = (error: GraphQLError): GraphQLFormattedError =>
    formatGraphqlError(error.toJSON(), error, log);

  function identify({ connectionParams, extra }: Connection): Promise<Caller> {
    const given = connectionParams?.authorization ?? connectionParams?.Authorization;
    return authenticator.identify(extra.headers, typeof given === 'string' ? given : undefined);
  }

  /** Closes the socket if its key is refused. While the database is away, nothing reaches it in any case. */
  function recheck(connection: Connection): void {
    const { socket } = connection.extra;
    if (socket.readyState !== socket.OPEN) return;
    identify(connection).catch((error: unknown) => {
      if (error instanceof Refusal) socket.close(CloseCode.Forbidden, 'Forbidden');
      else setTimeout(recheck, RECHECK_MS, connection).unref();
    });
  }

  async function prepare(
    connection: Connection,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    if (operationsOf(connection) > config.maxSubscriptions) {
      const message = pastLimit('This socket would have', 'operations at once', 'maxSubscriptions', config);
      throw new Refusal('LIMIT_EXCEEDED', message);
    }
    const contextValue = { ...services, ...(await identify(connection)) };
    await authenticator.countRequest(contextValue);
    const { query, operationName, variables } = payload;
    const document = parseWithinLimits(query, config);
    const errors = validate(schema, document);
    if (errors.length > 0) return errors;
    const operation = getOperationAST(document, operationName);
    if (operation) admit({ schema, document, operation, variables }, contextValue);
    return { schema, document, operationName, variableValues: variables, contextValue };
  }

  const server = makeServer<Connection['connectionParams'], Peer>({
    execute: executeMetered,
    subscribe: sharedSubscribe,
    connectionInitWaitTimeout: 10_000,
    async onConnect(connection) {
      connections.add(connection);
      try {
        await identify(connection);
        return true;
      } catch (error) {
        if (!(error instanceof Refusal))
          connection.extra.socket.close(TRY_AGAIN_LATER, 'The database cannot be reached');
        return false;
      }
    },
    onClose: (connection) => void connections.delete(connection),
    // Left to itself, graphql-ws would close the whole socket over one syntax error.
    onSubscribe: (connection, _id, payload) =>
      prepare(connection, payload).catch((error: unknown) => [
        error instanceof GraphQLError ? error : locatedError(error, undefined),
      ]),
    onNext: (_connection, _id, _payload, _args, { data, errors }) =>
      errors && { data, errors: errors.map(format) },
    onError: (_connection, _id, _payload, errors) => errors.map(format),
  });
  watchKeys(notifications, () => connections.forEach(recheck));
  const operationCount = (): number =>
    [...connections].reduce((count, connection) => count + operationsOf(connection), 0);
  return { ...server, operationCount };
}

function operationsOf({ subscriptions }: Connection): number {
  return Object.keys(subscriptions).length;
}
