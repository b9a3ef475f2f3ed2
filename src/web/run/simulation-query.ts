import { graphql, type ResultOf } from '../api/graphql.js';

const ESTIMATE = graphql(`
  fragment EstimateParts on Estimate {
    model
    mean
    low
    high
  }
`);

export const SIMULATIONS = graphql(
  `
    query Simulations($id: ID!) {
      run(id: $id) {
        simulations {
          id
          status
          failure
          days
          seed
          verdict {
            holds
            lines
          }
          costs {
            total {
              ...EstimateParts
            }
            fixed {
              ...EstimateParts
            }
            transport {
              ...EstimateParts
            }
            spoilage {
              ...EstimateParts
            }
            ordering {
              ...EstimateParts
            }
            cycleStock {
              ...EstimateParts
            }
            safetyStock {
              ...EstimateParts
            }
            expiry {
              ...EstimateParts
            }
            handling {
              ...EstimateParts
            }
            unserved {
              ...EstimateParts
            }
            change {
              ...EstimateParts
            }
          }
          dcs {
            dc
            timeOverCapacity {
              ...EstimateParts
            }
            policies {
              product
              reorderPoint
              reorderPointForService
              confirmation {
                costChange
                cycleServiceLevel {
                  ...EstimateParts
                }
              }
              cycleServiceLevel {
                ...EstimateParts
              }
              fillRate {
                ...EstimateParts
              }
              meanStock {
                ...EstimateParts
              }
              expiredUnits {
                ...EstimateParts
              }
              leadTimeDays {
                ...EstimateParts
              }
            }
          }
        }
      }
    }
  `,
  [ESTIMATE],
);

export type Simulation = NonNullable<ResultOf<typeof SIMULATIONS>['run']>['simulations'][number];
export type Estimate = ResultOf<typeof ESTIMATE>;
