/** Requests over HTTP. Whatever goes wrong is thrown as an ApiError whose message a planner can read. */
import { print } from 'graphql';
import type { Problem } from '../../scenario/messages/problems.js';
import type { Operation } from './graphql.js';
import { askForKey, credentials, storedKey } from './key.js';

export class ApiError extends Error {
  /** The mistakes in the input, where that is what went wrong. */
  readonly problems: Problem[];
  /** Whether the same request may succeed shortly. */
  readonly isTransient: boolean;

  constructor(message: string, { problems = [] as Problem[], isTransient = false } = {}) {
    super(message);
    this.problems = problems;
    this.isTransient = isTransient;
  }
}

export function problemsOf(error: Error | null): Problem[] {
  return error instanceof ApiError ? error.problems : [];
}

interface ServerError {
  message: string;
  extensions?: { code?: unknown };
}

export function errorOf(errors: readonly ServerError[]): ApiError {
  const messages = new Set(errors.map(({ message }) => message));
  const isTransient = errors.some(({ extensions }) => extensions?.code === 'UNAVAILABLE');
  return new ApiError([...messages].join(' '), { isTransient });
}

export async function send(
  path: string,
  init: RequestInit & { headers?: Record<string, string> } = {},
): Promise<Response> {
  const key = storedKey();
  const response = await fetch(path, { ...init, headers: { ...credentials(key), ...init.headers } }).catch(
    () => {
      throw new ApiError('The server cannot be reached.', { isTransient: true });
    },
  );
  if (response.ok) return response;
  if (response.status === 401) askForKey(key);
  const { errors } = await response.json().catch(() => ({}));
  if (errors) throw errorOf(errors);
  const isTransient = response.status >= 500;
  throw new ApiError(`The server answered with status ${response.status}.`, { isTransient });
}

export function post(body: object, headers?: Record<string, string>): Promise<Response> {
  return send('graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
}

export async function request<Result, Variables>(
  operation: Operation<Result, Variables> | string,
  variables: NoInfer<Variables>,
): Promise<Result> {
  const query = typeof operation === 'string' ? operation : print(operation);
  const { data, errors } = await (await post({ query, variables })).json();
  if (errors) throw errorOf(errors);
  return data;
}

type Succeeded<Payload> = { [Field in keyof Payload]: NonNullable<Payload[Field]> };

/** Runs a mutation whose payload has the alias `payload`, and throws its errors. */
export async function mutate<Payload extends { errors: Problem[] }, Variables>(
  operation: Operation<{ payload: Payload }, Variables>,
  variables: NoInfer<Variables>,
): Promise<Succeeded<Payload>> {
  const { payload } = await request(operation, variables);
  const problems = payload.errors;
  if (problems.length > 0) throw new ApiError(problems[0].message, { problems });
  return payload as Succeeded<Payload>;
}

const PAGE_SIZE = 10_000;

interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export async function allPages<Node>(
  read: (page: { first: number; after: string | null }) => Promise<Page<Node> | undefined>,
): Promise<Node[]> {
  const pages: Node[][] = [];
  let page: Page<Node> | undefined;
  do {
    page = await read({ first: PAGE_SIZE, after: page?.pageInfo.endCursor ?? null });
    pages.push(page?.nodes ?? []);
  } while (page?.pageInfo.hasNextPage);
  return pages.flat();
}
