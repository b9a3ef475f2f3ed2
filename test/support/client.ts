/* eslint-disable @typescript-eslint/no-explicit-any -- tests assert on whatever a query gives */
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

/** Talks to a server as an integration would: plain HTTP, and a stock graphql-ws client. */
export class ApiClient {
  /** The origin, such as http://127.0.0.1:4000. */
  url: string;
  /** An API key to send. */
  key?: string;

  constructor(url = '', key?: string) {
    this.url = url;
    this.key = key;
  }

  /** The whole response. */
  async request(query: string, variables?: object): Promise<{ data?: any; errors?: any[] }> {
    const response = await fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...this.credentials() },
      body: JSON.stringify({ query, variables }),
    });
    return response.json() as any;
  }

  /** The response's `data`. It throws if there are `errors` beside it. */
  async graphql(query: string, variables?: object): Promise<any> {
    return dataOf(await this.request(query, variables));
  }

  /** The `data` of each message, over a socket of its own. */
  async *subscribe(query: string, variables?: Record<string, unknown>): AsyncGenerator<any> {
    const client = createClient({
      url: `${this.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: this.credentials(),
      retryAttempts: 0,
    });
    try {
      for await (const result of client.iterate({ query, variables })) yield dataOf(result);
    } finally {
      await client.dispose();
    }
  }

  /** Gives the new scenario's id. */
  async importScenario(document: unknown): Promise<string> {
    const { importScenario } = await this.graphql(
      'mutation ($document: JSON!) { importScenario(input: { document: $document }) { scenario { id } errors { message } } }',
      { document },
    );
    return succeeded(importScenario).scenario.id;
  }

  /** Gives the new run's id. */
  async startRun(scenarioId: string, options?: object, more?: object): Promise<string> {
    const { startRun } = await this.graphql(
      'mutation ($input: StartRunInput!) { startRun(input: $input) { run { id } errors { message } } }',
      { input: { scenarioId, options, ...more } },
    );
    return succeeded(startRun).run.id;
  }

  async cancelRun(id: string): Promise<void> {
    const query = 'mutation ($id: ID!) { cancelRun(id: $id) { errors { message } } }';
    succeeded((await this.graphql(query, { id })).cancelRun);
  }

  async *runEvents(runId: string, after?: number): AsyncGenerator<any> {
    const query = `subscription ($runId: ID!, $after: Int) {
      runEvents(runId: $runId, after: $after) {
        sequence kind status createdAt incumbent { costs { total } openDcs }
        progress { incumbent bound gap nodes openNodes seconds phase cuts { family count } }
      }
    }`;
    for await (const data of this.subscribe(query, { runId, after })) yield data.runEvents;
  }

  /** Waits for the run to end, and gives its events. */
  async finish(runId: string, after?: number): Promise<any[]> {
    const events = [];
    for await (const event of this.runEvents(runId, after)) events.push(event);
    return events;
  }

  /** The given fields of a run. */
  async run(id: string, fields: string): Promise<any> {
    return (await this.graphql(`query ($id: ID!) { run(id: $id) { ${fields} } }`, { id })).run;
  }

  private credentials(): Record<string, string> {
    return this.key ? { authorization: `Bearer ${this.key}` } : {};
  }
}

function dataOf({ data, errors }: { data?: any; errors?: readonly any[] }) {
  if (errors) throw new Error(errors.map(({ message }) => message).join('\n'));
  return data;
}

function succeeded(payload: any) {
  return dataOf({ data: payload, errors: payload.errors.length > 0 ? payload.errors : undefined });
}
