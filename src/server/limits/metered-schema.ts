/** Makes a schema's fields report to the meter of their request. */
import { defaultFieldResolver, getNamedType, type GraphQLFieldResolver } from 'graphql';
import {
  type GraphQLResolveInfo,
  type GraphQLSchema,
  GraphQLString,
  isLeafType,
  isObjectType,
} from 'graphql';
import type { Connection } from '../../../schema/core/connection.js';
import type { Context } from '../../../schema/core/context.js';
import { type SelectedField, selectedFields } from '../graphql/selected-fields.js';
import { type Meter, ROWS_PER_TURN } from './meter.js';
import { HEAVY_FIELDS, isList, isPage } from './query-cost.js';

export interface MeteredContext extends Context {
  meter: Meter;
}

type Resolver = GraphQLFieldResolver<unknown, MeteredContext>;

/** What each counts as, beside a plain value's 1: roughly, how much longer it takes. */
const WEIGHTS = { character: 0.02, object: 4, row: 4, page: 200, totalCount: 10_000, heavyField: 400_000 };

const COUNTS_PER_TURN = 100;

export function meterFields(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const resolve = field.resolve ?? defaultFieldResolver;
      const named = getNamedType(field.type);
      if (type === schema.getMutationType()) field.resolve = untimed(resolve);
      else if (isList(field.type)) field.resolve = counted(resolve, countList);
      else if (isPage(field)) field.resolve = counted(resolve, readInTurns);
      // Text and documents are one value each to GraphQL, however long.
      else if (named === GraphQLString || named.name === 'JSON')
        field.resolve = counted(resolve, (value, meter) => meter.count(value, sizeOf(value)));
      if (HEAVY_FIELDS.has(`${type.name}.${field.name}`)) field.resolve = heavy(field.resolve ?? resolve);
    }
  }
}

function untimed(resolve: Resolver): Resolver {
  return (source, args, context, info) => {
    context.meter.isTimed = false;
    return resolve(source, args, context, info);
  };
}

function heavy(resolve: Resolver): Resolver {
  return (source, args, context, info) => {
    context.meter.spend(WEIGHTS.heavyField);
    return context.meter.read(ROWS_PER_TURN, async () => resolve(source, args, context, info));
  };
}

function counted(
  resolve: Resolver,
  count: (value: unknown, meter: Meter, info: GraphQLResolveInfo) => unknown,
): Resolver {
  return (source, args, context, info) => {
    const result = resolve(source, args, context, info) as Partial<Promise<unknown>> | null;
    return result?.then
      ? result.then((value) => count(value, context.meter, info))
      : count(result, context.meter, info);
  };
}

function readInTurns(value: unknown, meter: Meter): Connection<unknown> | null {
  if (!value) return null;
  const { size, page, count } = value as Connection<unknown>;
  let read: ReturnType<typeof page> | undefined;
  const readPage = async (): ReturnType<typeof page> => {
    const found = await meter.read(size, page);
    meter.spend(WEIGHTS.row * found.edges.length);
    return found;
  };
  const readCount = (): Promise<number> => {
    meter.spend(WEIGHTS.totalCount);
    return meter.read(ROWS_PER_TURN / COUNTS_PER_TURN, async () => count());
  };
  return { size, page: () => (read ??= readPage()), count: readCount };
}

const widths = new WeakMap<GraphQLResolveInfo['fieldNodes'], number>();

function countList(
  list: unknown,
  meter: Meter,
  { fieldNodes, returnType, fragments }: GraphQLResolveInfo,
): unknown {
  if (!Array.isArray(list) || list.length === 0) return list;
  if (Array.isArray(list[0])) return meter.countList(list, list[0].length);
  const type = getNamedType(returnType);
  const width =
    widths.get(fieldNodes) ??
    1 + widthOf(fieldNodes.flatMap(({ selectionSet }) => selectedFields(selectionSet, type, fragments)));
  widths.set(fieldNodes, width);
  return meter.countList(list, width);
}

/** The values in one item of a list, apart from those in lists of its own. */
function widthOf(fields: SelectedField[]): number {
  let width = 0;
  for (const { definition, children } of fields) {
    if (!definition || isLeafType(getNamedType(definition.type))) width += 1;
    else
      width +=
        (isPage(definition) ? WEIGHTS.page : WEIGHTS.object) +
        (isList(definition.type) ? 0 : widthOf(children));
  }
  return width;
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return Math.floor(WEIGHTS.character * value.length);
  if (typeof value !== 'object' || value === null) return 0;
  const own = Array.isArray(value) ? value.length : 0;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), own);
}
