/** Relay connections. A page and its count are each read only if the query asks for them. */
import { type core, intArg, objectType, stringArg } from 'nexus';
import { InputError, invalid } from '../../src/scenario/messages/problems.js';
import type { Context } from './context.js';
import { source } from './source.js';

const DEFAULT_PAGE_SIZE = 1000;

export interface PageArgs {
  first?: number | null;
  after?: string | null;
}

export interface Edge<Node> {
  key: unknown;
  node: Node;
}

export interface Connection<Node> {
  /** The most items that the page can have. */
  size: number;
  page(): Promise<{ edges: Edge<Node>[]; hasNextPage: boolean; hasPreviousPage: boolean }>;
  count(): Promise<number> | number;
}

interface Reader<Node, Key> {
  /** At most `limit` items that follow the key `after`, each with its own key. */
  read(after: Key | undefined, limit: number): Promise<[Key, Node][]> | [Key, Node][];
  count(): Promise<number> | number;
}

export const pageArgs = {
  first: intArg({ description: `How many items to give. Default ${DEFAULT_PAGE_SIZE}.` }),
  after: stringArg({ description: 'The `endCursor` of the page before.' }),
};

export const PageInfo = objectType({
  name: 'PageInfo',
  description: 'Where a page lies in its list.',
  definition(t) {
    t.nonNull.boolean('hasNextPage', { description: 'Whether more items follow.' });
    t.nonNull.boolean('hasPreviousPage', { description: 'Whether the page was asked for with `after`.' });
    t.string('startCursor', { description: "The first item's cursor; null on an empty page." });
    t.string('endCursor', { description: 'Give this as `after` for the next page; null on an empty page.' });
  },
});

/** Defines `<node>Connection` and `<node>Edge`. */
export function connectionType(node: string): core.NexusObjectTypeDef<string>[] {
  const nodeSource = `NexusGenRootTypes['${node}']`;
  const type = node as core.GetGen<'objectNames'>;
  const edge = objectType<string>({
    name: `${node}Edge`,
    description: `One ${node} in a page.`,
    definition(t) {
      t.nonNull.string('cursor', {
        description: 'Give this as `after` for the items that follow.',
        resolve: cursorOf,
      } as never);
      t.nonNull.field('node', { type, description: 'The item.' } as never);
    },
  });
  const connection = objectType<string>({
    name: `${node}Connection`,
    description: `A page of a list of ${node} items.`,
    sourceType: source('schema/core/connection', `Connection<${nodeSource}>`),
    definition(t) {
      t.nonNull.list.nonNull.field('nodes', {
        type,
        description: 'The items of this page.',
        resolve: async (list: Connection<unknown>) => (await list.page()).edges.map((item) => item.node),
      });
      t.nonNull.list.nonNull.field('edges', {
        type: edge,
        description: 'The items of this page, each with its cursor.',
        resolve: async (list: Connection<unknown>) => (await list.page()).edges,
      });
      t.nonNull.field('pageInfo', {
        type: 'PageInfo',
        description: 'Where this page lies.',
        async resolve(list: Connection<unknown>) {
          const { edges, ...info } = await list.page();
          return { ...info, startCursor: cursorOf(edges.at(0)), endCursor: cursorOf(edges.at(-1)) };
        },
      });
      t.nonNull.int('totalCount', {
        description: 'How many items all the pages hold together.',
        resolve: (list: Connection<unknown>) => list.count(),
      });
    },
  });
  return [edge, connection];
}

/** A list whose items are in the order of an id. */
export function pageById<Node>(
  args: PageArgs,
  context: Context,
  reader: Reader<Node, string>,
): Connection<Node> {
  return connectionOf(args, context, reader, decodeCursor(args.after, /^[\w-]+$/));
}

/** A list whose items are in the order of a whole number. */
export function pageByNumber<Node>(
  args: PageArgs,
  context: Context,
  reader: Reader<Node, number>,
): Connection<Node> {
  const after = decodeCursor(args.after, /^\d{1,9}$/);
  return connectionOf(args, context, reader, after === undefined ? after : Number(after));
}

/** A list that is already in memory. */
export function pageOfList<Node>(list: readonly Node[], args: PageArgs, context: Context): Connection<Node> {
  return pageByNumber(args, context, {
    read: (after = 0, limit) =>
      list.slice(after, after + limit).map((node, index) => [after + index + 1, node]),
    count: () => list.length,
  });
}

function connectionOf<Node, Key>(
  { first }: PageArgs,
  { config }: Context,
  { read, count }: Reader<Node, Key>,
  after: Key | undefined,
): Connection<Node> {
  const size = first ?? Math.min(DEFAULT_PAGE_SIZE, config.maxPageSize);
  if (size < 0) throw new InputError([invalid(['first'], 'A page cannot have fewer than 0 items.')]);
  if (size > config.maxPageSize) {
    const message = `A page has at most ${config.maxPageSize} items. Use "after" for the rest.`;
    throw new InputError([{ code: 'LIMIT_EXCEEDED', message, path: ['first'] }]);
  }
  async function readPage(): ReturnType<Connection<Node>['page']> {
    const items = await read(after, size + 1);
    return {
      edges: items.slice(0, size).map(([key, node]) => ({ key, node })),
      hasNextPage: items.length > size,
      hasPreviousPage: after !== undefined,
    };
  }
  let page: ReturnType<typeof readPage> | undefined;
  return { size, page: () => (page ??= readPage()), count };
}

function cursorOf(edge: Edge<unknown> | undefined): string | undefined {
  return edge && encodeCursor(edge.key);
}

function encodeCursor(key: unknown): string {
  return Buffer.from(`at:${key}`).toString('base64url');
}

function decodeCursor(cursor: string | null | undefined, form: RegExp): string | undefined {
  if (cursor == null) return undefined;
  const key = Buffer.from(cursor, 'base64url').toString().slice('at:'.length);
  if (form.test(key) && encodeCursor(key) === cursor) return key;
  throw new InputError([invalid(['after'], 'This is not a cursor of this list.')]);
}
