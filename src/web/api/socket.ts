/** Subscriptions that outlast a dropped connection. */
import { print } from 'graphql';
import { type Client, createClient } from 'graphql-ws';
import { useEffect, useState } from 'react';
import { errorOf } from './client.js';
import type { Operation } from './graphql.js';
import { askForKey, credentials, storedKey } from './key.js';

const PING_MS = 10_000;
const LONGEST_WAIT_MS = 5000;
/** Events that arrive within this time are drawn together. */
const BATCH_MS = 100;
const KEY_REFUSED = 4403;

export function openSocket(): Client {
  let silence: number | undefined;
  let key: string | null = null;
  const client = createClient({
    url: new URL('graphql', document.baseURI).href.replace('http', 'ws'),
    connectionParams() {
      key = storedKey();
      return credentials(key);
    },
    // Its own retry would ask for every event again.
    retryAttempts: 0,
    keepAlive: PING_MS,
    on: {
      ping(isReceived) {
        if (!isReceived) silence = window.setTimeout(() => client.terminate(), PING_MS);
      },
      pong: () => clearTimeout(silence),
      closed(event) {
        clearTimeout(silence);
        if ((event as CloseEvent).code === KEY_REFUSED) askForKey(key);
      },
    },
  });
  return client;
}

/** A subscription, and how its events add up to a state. */
export interface Stream<State, Event, Variables> {
  operation: Operation<Event, Variables>;
  initial: State;
  /** Asks for the events that the state lacks. */
  variables(id: string, state: State): Variables;
  reduce(state: State, event: Event): State;
}

export interface Followed<State> {
  state: State;
  isInterrupted: boolean;
  error?: Error;
}

/** The function returned stops following. */
function follow<State, Event, Variables>(
  stream: Stream<State, Event, Variables>,
  id: string,
  report: (followed: Followed<State>) => void,
): () => void {
  let followed: Followed<State> = { state: stream.initial, isInterrupted: false };
  let failures = 0;
  let batch: number | undefined;
  let retry: number | undefined;
  let unsubscribe: () => void;

  const update = (change: Partial<Followed<State>>): void => {
    followed = { ...followed, ...change };
    batch ??= window.setTimeout(() => {
      batch = undefined;
      report(followed);
    }, BATCH_MS);
  };
  const client = openSocket();
  client.on('connected', () => update({ isInterrupted: false }));

  const fail = (cause: unknown): void => {
    const error = Array.isArray(cause) ? errorOf(cause) : undefined;
    if (error && !error.isTransient) return update({ error });
    update({ isInterrupted: true });
    clearTimeout(retry);
    retry = window.setTimeout(subscribe, Math.min(LONGEST_WAIT_MS, 250 * 2 ** failures++));
  };
  const subscribe = (): void => {
    const variables = stream.variables(id, followed.state) as Record<string, unknown>;
    unsubscribe = client.subscribe<Event>(
      { query: print(stream.operation), variables },
      {
        next({ data, errors }) {
          if (errors || !data) {
            unsubscribe();
            return fail(errors);
          }
          failures = 0;
          update({ state: stream.reduce(followed.state, data), isInterrupted: false });
        },
        error: fail,
        complete() {},
      },
    );
  };
  subscribe();
  return () => {
    unsubscribe();
    clearTimeout(batch);
    clearTimeout(retry);
  };
}

export function useStream<State, Event, Variables>(
  stream: Stream<State, Event, Variables>,
  id: string,
): Followed<State> {
  const [followed, setFollowed] = useState<Followed<State>>({ state: stream.initial, isInterrupted: false });
  useEffect(() => follow(stream, id, setFollowed), [stream, id]);
  return followed;
}
