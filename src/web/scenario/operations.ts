import { mutate } from '../api/client.js';
import { CHANGE, ERROR } from '../api/fragments.js';
import {
  type ChangeInput,
  graphql,
  type ResultOf,
  type SolveOptionsInput,
  type UpdateScenarioInput,
} from '../api/graphql.js';
import type { RevisionRef } from '../api/network.js';
import { noteSaved } from './saved-steps.js';

export const SCENARIO = graphql(
  `
    query Scenario($id: ID!) {
      scenario(id: $id) {
        id
        name
        description
        revision
        updatedAt
        archived
        parent {
          id
          name
        }
        changes {
          ...ChangeParts
        }
        products(first: 1) {
          totalCount
        }
        dcs(first: 1) {
          totalCount
        }
        retailers(first: 1) {
          totalCount
        }
        demand(first: 1) {
          totalCount
        }
        zones(first: 1) {
          totalCount
        }
        plants(first: 1) {
          totalCount
        }
        sources(first: 1) {
          totalCount
        }
        supply(first: 1) {
          totalCount
        }
        lanes(first: 1) {
          totalCount
        }
        correlations(first: 1) {
          totalCount
        }
      }
    }
  `,
  [CHANGE],
);

export type Scenario = NonNullable<ResultOf<typeof SCENARIO>['scenario']>;

const UPDATE = graphql(
  `
    mutation UpdateScenario($input: UpdateScenarioInput!) {
      payload: updateScenario(input: $input) {
        scenario {
          revision
        }
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

/** `what` says what was done, beside the button that undoes it. */
export async function updateScenario(
  input: UpdateScenarioInput,
  what: string,
): Promise<{ revision: number }> {
  const { scenario } = await mutate(UPDATE, { input });
  noteSaved(input.id, scenario.revision, what);
  return scenario;
}

const RESTORE = graphql(
  `
    mutation RestoreRevision($input: RestoreRevisionInput!) {
      payload: restoreRevision(input: $input) {
        scenario {
          revision
        }
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

/** Gives the new revision's number. */
export async function restoreRevision(
  id: string,
  revision: number,
  expectedRevision: number,
): Promise<number> {
  return (await mutate(RESTORE, { input: { id, revision, expectedRevision } })).scenario.revision;
}

const BRANCH = graphql(
  `
    mutation BranchScenario($input: BranchScenarioInput!) {
      payload: branchScenario(input: $input) {
        scenario {
          id
        }
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

/** Gives the branch's id. */
export async function branchScenario(
  { id, revision }: RevisionRef,
  name: string,
  changes: ChangeInput[],
): Promise<string> {
  return (await mutate(BRANCH, { input: { id, revision, name, changes } })).scenario.id;
}

const START_RUN = graphql(
  `
    mutation StartRun($input: StartRunInput!) {
      payload: startRun(input: $input) {
        run {
          id
        }
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

/** Gives the run's id. */
export async function startRun(scenarioId: string, options?: SolveOptionsInput): Promise<string> {
  return (await mutate(START_RUN, { input: { scenarioId, options } })).run.id;
}
