/** Who is signed in, and what the page offers them. */
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from './graphql.js';
import { IMMUTABLE, useGraphql } from './hooks.js';

const CALLER = graphql(`
  query Caller {
    caller {
      role
      key {
        name
      }
    }
  }
`);

export function useCaller(): ResultOf<typeof CALLER>['caller'] | undefined {
  return useGraphql(CALLER, {}, IMMUTABLE).data?.caller;
}

/** Whether the caller may change scenarios and start work. False until that is known. */
export function useMayPlan(): boolean {
  const role = useCaller()?.role;
  return role === 'PLANNER' || role === 'ADMIN';
}

/** Hides what the server would refuse a viewer. */
export function ForPlanners({ children }: { children: ReactNode }): ReactNode {
  return useMayPlan() && children;
}
