/** The little of the public API that the studies need. */
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { COST_PARTS, type Costs } from '../../src/model/plan.js';

export interface AxisInput {
  parameter: { table: string; field: string };
  operation: 'SET' | 'MULTIPLY';
  values: number[];
}

export interface Point {
  values: number[];
  outcome: string | null;
  costs: Costs | null;
  openDcCount: number | null;
  run: { id: string } | null;
}

export interface Sweep {
  points: Point[];
  /** From sending the mutation to the subscription's end. */
  seconds: number;
}

export interface Site {
  code: string;
  name: string | null;
  latitude: number;
  longitude: number;
}

export interface PlanView {
  costs: { total: number };
  openDcs: { dc: Site }[];
  assignments: { nodes: { dc: Site; retailer: Site }[] };
}

const SITE = '{ code name latitude longitude }';

export class Api {
  private readonly credentials: Record<string, string>;

  constructor(
    private readonly origin: string,
    key?: string,
  ) {
    this.credentials = key ? { authorization: `Bearer ${key}` } : {};
  }

  async importScenario(document: unknown): Promise<string> {
    const { scenario } = await this.ask<{ scenario: { id: string } }>(
      'mutation ($document: JSON!) { result: importScenario(input: { document: $document }) { scenario { id } errors { message } } }',
      { document },
    );
    return scenario.id;
  }

  async sweep(scenarioId: string, name: string, axes: AxisInput[], relativeGap?: number): Promise<Sweep> {
    const started = performance.now();
    const { study } = await this.ask<{ study: { id: string } }>(
      'mutation ($input: StartStudyInput!) { result: startStudy(input: $input) { study { id } errors { message } } }',
      { input: { scenarioId, name, axes, options: { relativeGap } } },
    );
    await this.awaitEnd(study.id);
    const seconds = (performance.now() - started) / 1000;
    const { points } = await this.ask<Pick<Sweep, 'points'>>(
      `query ($id: ID!) { result: study(id: $id) { points {
        values outcome costs { total ${COST_PARTS.join(' ')} } openDcCount run { id }
      } } }`,
      study,
    );
    return { points, seconds };
  }

  async planOf({ run }: Point): Promise<PlanView> {
    const { plan } = await this.ask<{ plan: PlanView }>(
      `query ($id: ID!) { result: run(id: $id) { plan {
        costs { total } openDcs { dc ${SITE} } assignments { nodes { dc ${SITE} retailer ${SITE} } }
      } } }`,
      { id: run?.id },
    );
    return plan;
  }

  private async awaitEnd(id: string): Promise<void> {
    const url = new URL('/graphql', this.origin.replace(/^http/, 'ws')).href;
    const client = createClient({ url, webSocketImpl: WebSocket, connectionParams: this.credentials });
    const query = 'subscription ($id: ID!) { studyEvents(studyId: $id) { endedCount } }';
    for await (const { errors } of client.iterate({ query, variables: { id } })) failOn(errors);
    await client.dispose();
  }

  /** Each operation calls its one field `result`. */
  private async ask<Result>(query: string, variables: object): Promise<Result> {
    const response = await fetch(new URL('/graphql', this.origin), {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...this.credentials },
      body: JSON.stringify({ query, variables }),
    });
    type Errors = { errors?: { message: string }[] };
    const { data, errors } = (await response.json()) as Errors & { data: { result: Result & Errors } };
    failOn(errors ?? data.result.errors);
    return data.result;
  }
}

function failOn(errors: readonly { message: string }[] = []): void {
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join('\n'));
}

export function axis(
  table: string,
  field: string,
  values: number[],
  operation: AxisInput['operation'] = 'SET',
): AxisInput {
  return { parameter: { table, field }, operation, values };
}
