/** Runs in a thread. A scenario's many objects would hold the main thread up, both to parse and to pass on. */
import { Kind, parse, print } from 'graphql';
import { isRow } from '../scenario/tables/rows.js';
import { fingerprintOf } from './fingerprint.js';

/** A variable of one of these types holds a document, at this path within it. */
const DOCUMENT_PATHS = new Map([
  ['JSON', []],
  ['ImportScenarioInput', ['document']],
]);

export interface SplitBody {
  /** The request, with null in place of each document. */
  body: unknown;
  documents: { path: string[]; fingerprint?: string }[];
}

export function parseJson(bytes: Uint8Array): unknown {
  return JSON.parse(new TextDecoder().decode(bytes));
}

export function valueAt(root: unknown, path: string[]): unknown {
  return path.reduce(
    (value, name) => (isRow(value) && Object.hasOwn(value, name) ? value[name] : undefined),
    root,
  );
}

export function replaceAt(root: unknown, path: string[], value: unknown): void {
  Object.defineProperty(valueAt(root, path.slice(0, -1)), path[path.length - 1], { value });
}

/** Undefined where the request has no documents. */
export function splitBody(bytes: Uint8Array, maxTokens: number): SplitBody | undefined {
  const body = parseJson(bytes);
  const found = documentPaths(String(valueAt(body, ['query'])), maxTokens)
    .map((path) => ({ path, document: valueAt(body, path) }))
    .filter(({ document }) => isRow(document));
  for (const { path } of found) replaceAt(body, path, null);
  // Hashing takes as long as parsing, so it is spared where no idempotency key can be meant.
  const mayHaveKey = JSON.stringify(body).includes('idempotencyKey');
  const documents = found.map(({ path, document }) => ({
    path,
    fingerprint: mayHaveKey ? fingerprintOf(JSON.stringify(document)) : undefined,
  }));
  return documents.length > 0 ? { body, documents } : undefined;
}

function documentPaths(query: string, maxTokens: number): string[][] {
  return parse(query, { maxTokens })
    .definitions.flatMap(
      (each) => (each.kind === Kind.OPERATION_DEFINITION && each.variableDefinitions) || [],
    )
    .flatMap(({ variable, type }) => {
      const path = DOCUMENT_PATHS.get(print(type).replace(/!$/, ''));
      return path ? [['variables', variable.name.value, ...path]] : [];
    });
}
