import { graphql, type ResultOf } from './graphql.js';

export const ERROR = graphql(`
  fragment ErrorParts on UserError {
    code
    message
    path
  }
`);

export const COSTS = graphql(`
  fragment CostParts on Costs {
    total
    fixed
    transport
    spoilage
    ordering
    cycleStock
    safetyStock
    expiry
    handling
    unserved
    change
  }
`);

export const CHANGE = graphql(`
  fragment ChangeParts on Change {
    parameter {
      table
      field
      products
      dcs
      retailers
      plants
      zones
    }
    operation
    value
  }
`);

export const REASON = graphql(
  `
    fragment ReasonParts on Reason {
      message
      dcs
      retailers
      remedyChecked
      remedy {
        ...ChangeParts
      }
    }
  `,
  [CHANGE],
);

export const RUN_SUMMARY = graphql(`
  fragment RunSummary on Run {
    id
    status
    outcome
    stale
    revision
    createdAt
    openDcs
    costs {
      total
    }
    progress {
      gap
      seconds
    }
  }
`);

export type Change = ResultOf<typeof CHANGE>;
export type Reason = ResultOf<typeof REASON>;
