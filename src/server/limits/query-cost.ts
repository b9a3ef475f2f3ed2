/** A query's cost is an estimate, made before it runs, of how many values its response will hold. */
import {
  getNullableType,
  type GraphQLField,
  type GraphQLOutputType,
  isListType,
  isObjectType,
} from 'graphql';
import { type ComplexityEstimator, getComplexity } from 'graphql-query-complexity';
import type { ValidOperation } from '../graphql/selected-fields.js';

/** Each of these reads a whole scenario or plan, or works on it in a thread. */
export const HEAVY_FIELDS = new Set([
  'Query.compareRuns',
  'Query.costPlan',
  'Query.diffScenarios',
  'Query.nearestCovariance',
  'Run.readyFutures',
  'Scenario.covariance',
  'Scenario.diagnosis',
  'Scenario.document',
]);

const HEAVY_COST = 10_000;
/** Stands for any list that the query gives no `first` for. Its real length is counted as the response is built. */
const USUAL_LENGTH = 10;

export function isList(type: GraphQLOutputType | undefined): boolean {
  return isListType(getNullableType(type));
}

export function isPage({ type }: GraphQLField<unknown, unknown>): boolean {
  return isConnection(getNullableType(type));
}

function isConnection(type: unknown): boolean {
  return isObjectType(type) && 'pageInfo' in type.getFields();
}

const estimate: ComplexityEstimator = ({ type, field, args, childComplexity }) => {
  const length =
    isPage(field) || (isList(field.type) && !isConnection(type))
      ? Math.max(0, args.first ?? USUAL_LENGTH)
      : 1;
  return (HEAVY_FIELDS.has(`${type.name}.${field.name}`) ? HEAVY_COST : 1) + length * childComplexity;
};

export function costOf({ schema, document, operation, variables }: ValidOperation): number {
  const definitions = document.definitions.filter(
    (each) => each === operation || each.kind !== operation.kind,
  );
  try {
    return getComplexity({
      schema,
      query: { ...document, definitions },
      variables: withoutRows(variables ?? {}) as Record<string, unknown>,
      estimators: [estimate],
      maxQueryNodes: Infinity,
    });
  } catch {
    // The variables are at fault, which execution reports.
    return 0;
  }
}

/** The estimate checks the variables, and need not go through a scenario's rows for that. */
function withoutRows(value: unknown): unknown {
  if (Array.isArray(value)) return [];
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, withoutRows(part)]));
}
