/** A run with its best plan so far. */
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages, request } from '../api/client.js';
import { CHANGE, COSTS, REASON } from '../api/fragments.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import type { Flow } from '../api/network.js';
import { type Incumbent, PROGRESS } from './events.js';

const FLOWS = graphql(`
  fragment FlowParts on Plan {
    assignments(first: $first, after: $after) {
      nodes {
        dc {
          code
        }
        retailer {
          code
        }
        product {
          code
        }
        dailyDemand
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

// The first page of assignments comes with the rest, so that both are of the same incumbent.
const RUN = graphql(
  `
    query Run($id: ID!, $first: Int!, $after: String) {
      run(id: $id) {
        id
        status
        outcome
        stoppedBy
        failure
        stale
        revision
        createdAt
        lastSequence
        scenario {
          id
          name
        }
        study {
          id
          name
        }
        changes {
          ...ChangeParts
        }
        options {
          relativeGap
        }
        progress {
          ...ProgressParts
        }
        reasons {
          ...ReasonParts
        }
        baseline {
          costs {
            ...CostParts
          }
          brokenRules {
            code
            message
          }
          saving
          oneOffCost
          paybackPeriods
          openedDcs
          closedDcs
          keptDcs
        }
        plan {
          currency
          spaceUnit
          unserved {
            retailer {
              code
              name
            }
            product {
              code
              name
            }
          }
          costs {
            ...CostParts
          }
          warnings {
            code
            message
          }
          openDcs {
            dc {
              code
              name
            }
            throughput
            throughputUsed
            rooms {
              zone
              capacity
              capacityUsed
              utilization
              capacityValue
            }
            costs {
              total
            }
            policies {
              product {
                code
                name
              }
              dailyDemand
              orderQuantity
              reorderPoint
              safetyStock
              pipelineStock
              daysOfSupply
              shipByDays
              expiredUnits
              plant {
                code
                name
              }
            }
          }
          ...FlowParts
        }
      }
    }
  `,
  [CHANGE, PROGRESS, REASON, COSTS, FLOWS],
);

const MORE_FLOWS = graphql(
  `
    query MoreFlows($id: ID!, $first: Int!, $after: String) {
      run(id: $id) {
        plan {
          ...FlowParts
        }
      }
    }
  `,
  [FLOWS],
);

type StoredRun = NonNullable<ResultOf<typeof RUN>['run']>;

export type Plan = Omit<NonNullable<StoredRun['plan']>, 'assignments'> & { flows: Flow[] };
export type Run = Omit<StoredRun, 'plan' | 'scenario'> & {
  scenario: NonNullable<StoredRun['scenario']>;
  plan: Plan | null;
};

export type Solved = Run & { plan: Plan };

export function isSolved(run: Run): run is Solved {
  return run.plan !== null;
}

async function readRun(id: string): Promise<Run | null> {
  let run = null as StoredRun | null;
  const nodes = await allPages(async (page) => {
    if (page.after) return (await request(MORE_FLOWS, { id, ...page })).run?.plan?.assignments;
    ({ run } = await request(RUN, { id, ...page }));
    return run?.plan?.assignments;
  });
  if (!run?.scenario) return null;
  if (!run.plan) return { ...run, scenario: run.scenario, plan: null };
  const { assignments: _, ...plan } = run.plan;
  const flows = nodes.map(({ dc, retailer, product, dailyDemand }) => ({
    dc: dc.code,
    retailer: retailer.code,
    product: product.code,
    units: dailyDemand,
  }));
  return { ...run, scenario: run.scenario, plan: { ...plan, flows } };
}

export function useRun(id: string): UseQueryResult<Run | null> {
  return useQuery({ queryKey: ['run', id], queryFn: () => readRun(id) });
}

export function openCodesOf(plan: Plan | null): string[] {
  return plan?.openDcs.map(({ dc }) => dc.code) ?? [];
}

/** A large plan takes a moment longer to arrive than the event that announces it. This is the later of the two. */
export function bestOf(plan: Plan | null, announced: Incumbent | undefined): Incumbent | undefined {
  if (!plan || (announced && announced.costs.total < plan.costs.total)) return announced;
  return { costs: plan.costs, openDcs: openCodesOf(plan) };
}
