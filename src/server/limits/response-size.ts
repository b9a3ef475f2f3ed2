/** A query's cost is only an estimate. This counts what its lists really hold, and stops it once that is too much. */
import {
  defaultFieldResolver,
  getNamedType,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
} from 'graphql';
import { type GraphQLSchema, isIntrospectionType, isObjectType } from 'graphql';
import { type Config, pastLimit } from '../../service/config.js';
import { InputError } from '../../scenario/problems.js';
import { type SelectedField, selectedFields } from '../graphql/selected-fields.js';
import { HEAVY_FIELDS, isList } from './query-cost.js';

type Resolver = GraphQLFieldResolver<unknown, unknown>;

interface Meter {
  values: number;
  /** Heavy fields take turns, or a thousand of them would be in memory before the first was counted. */
  turn: Promise<unknown>;
  refusal?: InputError;
}

export function limitResponseSize(schema: GraphQLSchema, config: Config): void {
  // The variables are the one object that is new for each execution, and so for each event of a subscription.
  const meters = new WeakMap<GraphQLResolveInfo['variableValues'], Meter>();

  function meterOf({ variableValues }: GraphQLResolveInfo): Meter {
    const meter = meters.get(variableValues) ?? { values: 0, turn: Promise.resolve() };
    meters.set(variableValues, meter);
    if (meter.values <= config.maxResponseValues) return meter;
    const message = `${pastLimit('The response has', 'values', 'maxResponseValues', config)} Ask for smaller pages.`;
    throw (meter.refusal ??= new InputError([{ code: 'LIMIT_EXCEEDED', message, path: [] }]));
  }

  function counted(
    resolve: Resolver,
    sizeOf: (value: unknown, info: GraphQLResolveInfo) => number,
  ): Resolver {
    return (source, args, context, info) => {
      const count = (value: unknown): unknown => {
        meterOf(info).values += sizeOf(value, info);
        return value;
      };
      meterOf(info);
      const result = resolve(source, args, context, info) as Partial<Promise<unknown>> | null;
      return result?.then ? result.then(count) : count(result);
    };
  }

  function inTurn(resolve: Resolver): Resolver {
    return (source, args, context, info) => {
      const meter = meterOf(info);
      const result = meter.turn.then(() => resolve(source, args, context, info));
      meter.turn = result.catch(() => {});
      return result;
    };
  }

  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const resolve = field.resolve ?? defaultFieldResolver;
      if (isList(field.type)) field.resolve = counted(resolve, sizeOfList);
      else if (HEAVY_FIELDS.has(`${type.name}.${field.name}`))
        field.resolve = inTurn(counted(resolve, sizeOfHeavy));
    }
  }
}

const widths = new WeakMap<GraphQLResolveInfo['fieldNodes'], number>();

function sizeOfList(list: unknown, { fieldNodes, returnType, fragments }: GraphQLResolveInfo): number {
  if (!Array.isArray(list)) return 0;
  if (Array.isArray(list[0])) return list.length * list[0].length;
  const type = getNamedType(returnType);
  const width =
    widths.get(fieldNodes) ??
    widthOf(fieldNodes.flatMap(({ selectionSet }) => selectedFields(selectionSet, type, fragments)));
  widths.set(fieldNodes, width);
  return list.length * Math.max(1, width);
}

/** The values in one item of a list, apart from those in lists of its own. */
function widthOf(fields: SelectedField[]): number {
  return fields.reduce(
    (sum, field) => sum + 1 + (isList(field.definition?.type) ? 0 : widthOf(field.children)),
    0,
  );
}

/** A document is one value to GraphQL. Any other heavy field's lists are counted as they are resolved. */
function sizeOfHeavy(value: unknown, { returnType }: GraphQLResolveInfo): number {
  return getNamedType(returnType).name === 'JSON' ? listItemsIn(value) : 0;
}

function listItemsIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const own = Array.isArray(value) ? value.length : 0;
  return Object.values(value).reduce((sum: number, part) => sum + listItemsIn(part), own);
}
