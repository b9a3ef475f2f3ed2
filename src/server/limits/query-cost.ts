/** A query's cost is an estimate, made before it runs, of how many values its response will hold. */
import { getNullableType, type GraphQLOutputType, isListType, Kind } from 'graphql';
import type { SelectedField } from '../graphql/selected-fields.js';

/** Each of these reads a whole scenario or plan, or works on it in a thread. */
export const HEAVY_FIELDS = new Set([
  'Query.compareRuns',
  'Query.costPlan',
  'Query.diffScenarios',
  'Query.nearestCovariance',
  'Scenario.covariance',
  'Scenario.diagnosis',
  'Scenario.document',
]);

const HEAVY_COST = 10_000;
/** Stands for the length of any list that the query gives no `first` for. */
const USUAL_LENGTH = 10;

export function isList(type: GraphQLOutputType | undefined): boolean {
  return isListType(getNullableType(type));
}

/** `pageSize` is the `first` of the connection that these are the fields of. */
export function costOf(
  fields: SelectedField[],
  variables: Record<string, unknown>,
  pageSize?: number,
): number {
  let cost = 0;
  for (const field of fields) {
    const { parent, node, definition, children } = field;
    const length = isList(definition?.type) ? (pageSize ?? USUAL_LENGTH) : 1;
    cost += HEAVY_FIELDS.has(`${parent}.${node.name.value}`) ? HEAVY_COST : 1;
    cost += length * costOf(children, variables, firstOf(field, variables));
  }
  return cost;
}

function firstOf({ node }: SelectedField, variables: Record<string, unknown>): number | undefined {
  const given = node.arguments?.find(({ name }) => name.value === 'first')?.value;
  if (given?.kind === Kind.INT) return Math.max(0, Number(given.value));
  const value = given?.kind === Kind.VARIABLE && variables[given.name.value];
  return typeof value === 'number' ? Math.max(0, value) : undefined;
}
