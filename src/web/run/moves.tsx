/** The demands whose DC differs from today's. */
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { BaselineMove } from '../../analysis/baseline.js';
import { allPages, request } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE } from '../api/hooks.js';
import type { Network } from '../api/network.js';
import { DataTable } from '../ui/data-table.js';
import { namer } from '../ui/format.js';
import { Loaded } from '../ui/states.js';
import type { Solved } from './use-run.js';

const MOVES = graphql(`
  query BaselineMoves($id: ID!, $first: Int!, $after: String) {
    run(id: $id) {
      baseline {
        moves(first: $first, after: $after) {
          nodes {
            retailer
            product
            from
            to
            dailyDemand
          }
          pageInfo {
            hasNextPage
            endCursor
          }
        }
      }
    }
  }
`);

export function useMoves({ id, plan }: Solved): UseQueryResult<BaselineMove[]> {
  return useQuery({
    queryKey: ['baseline moves', id, plan.costs.total],
    queryFn: () => allPages(async (page) => (await request(MOVES, { id, ...page })).run?.baseline?.moves),
    ...IMMUTABLE,
  });
}

export function MoveTable({ run, network }: { run: Solved; network?: Network }): ReactNode {
  const [dcName, retailerName, productName] = [network?.dcs, network?.retailers, network?.products].map(
    (rows) => namer(rows ?? []),
  );
  return (
    <Loaded query={useMoves(run)}>
      {(rows) => (
        <DataTable
          label="Moves"
          rows={rows}
          columns={[
            { title: 'Retailer', value: ({ retailer }) => retailerName(retailer) },
            { title: 'Product', value: ({ product }) => productName(product) },
            { title: 'Today', value: ({ from }) => dcName(from) },
            { title: 'In the plan', value: ({ to }) => (to === null ? 'Unserved' : dcName(to)) },
            { title: 'Demand', unit: 'units a day', value: (move) => move.dailyDemand },
          ]}
        />
      )}
    </Loaded>
  );
}
