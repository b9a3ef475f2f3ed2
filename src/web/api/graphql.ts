/** Operations written with `graphql` take their types from schema/schema.graphql. */
import { initGraphQLTada } from 'gql.tada';
import type { Cell } from '../../scenario/tables/rows.js';
import type { introspection } from '../generated/schema.js';

export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { ID: string; DateTime: string; JSON: unknown; FieldValue: Cell };
}>();

export type { ResultOf, TadaDocumentNode as Operation, VariablesOf } from 'gql.tada';

export type RunStatus = ReturnType<typeof graphql.scalar<'RunStatus'>>;
export type Outcome = ReturnType<typeof graphql.scalar<'Outcome'>>;
export type ScenarioTable = ReturnType<typeof graphql.scalar<'ScenarioTable'>>;
export type ChangeInput = ReturnType<typeof graphql.scalar<'ChangeInput'>>;
export type SolveOptionsInput = ReturnType<typeof graphql.scalar<'SolveOptionsInput'>>;
export type UpdateScenarioInput = ReturnType<typeof graphql.scalar<'UpdateScenarioInput'>>;
