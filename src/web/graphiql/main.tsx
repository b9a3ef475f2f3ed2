import { mount } from '../shell/mount.js';
import 'graphiql/style.css';
import './graphiql.css';
import { GraphiQL, type GraphiQLProps } from 'graphiql';
import { getOperationAST, parse } from 'graphql';
import { openSocket } from '../api/socket.js';
import { askForKey, credentials, storedKey } from '../api/key.js';
import { EXAMPLE_TABS } from './examples.js';

const socket = openSocket();

function isSubscription(query: string, name?: string | null): boolean {
  try {
    return getOperationAST(parse(query), name)?.operation === 'subscription';
  } catch {
    // The server says what is wrong with it.
    return false;
  }
}

const fetcher: GraphiQLProps['fetcher'] = async (body, options) => {
  if (isSubscription(body.query, body.operationName)) return socket.iterate(body) as never;
  const key = storedKey();
  const response = await fetch('graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...credentials(key), ...options?.headers },
    body: JSON.stringify(body),
  });
  if (response.status === 401) askForKey(key);
  return response.json();
};

mount(
  <GraphiQL fetcher={fetcher} defaultTabs={EXAMPLE_TABS} defaultTheme="light">
    <GraphiQL.Logo>
      <a href="./">Larder</a>
    </GraphiQL.Logo>
  </GraphiQL>,
);
