/** A run's plan against today's network. */
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { allPages, request } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE } from '../api/hooks.js';
import type { Network } from '../api/network.js';
import { DataTable } from '../ui/data-table.js';
import { figure, namer, NONE, percent, perPeriod, tenths } from '../ui/format.js';
import { Figures } from '../ui/layout.js';
import { Loaded, Messages, Notice } from '../ui/states.js';
import type { Baseline, Plan } from './use-run.js';

export function AgainstToday({ baseline, network }: { baseline: Baseline; network?: Network }): ReactNode {
  const { costs, saving, oneOffCost, paybackPeriods, currency, brokenRules } = baseline;
  const neverPays = saving !== null && saving <= 0 && oneOffCost !== 0;
  const unit = perPeriod(currency);
  const dcName = namer(network?.dcs ?? []);
  const dcs = (codes: string[]): [string, ReactNode] => [
    oneOffCost === null ? NONE : String(codes.length),
    <span key="names" className="names">
      {codes.map(dcName).join(' · ')}
    </span>,
  ];
  return (
    <>
      <Figures
        items={[
          [
            'Saving',
            figure(saving),
            saving && costs?.total ? `${unit}, ${percent(saving / costs.total)}` : unit,
          ],
          ['Today’s network', figure(costs?.total), unit],
          ['One-off cost', figure(oneOffCost), currency],
          neverPays ? ['Payback', 'Never'] : ['Payback', tenths(paybackPeriods), 'periods'],
          ['DCs that open', ...dcs(baseline.openedDcs)],
          ['DCs that close', ...dcs(baseline.closedDcs)],
        ]}
      />
      {brokenRules.length > 0 && (
        <Notice
          tone="warning"
          title={
            costs
              ? 'Today’s network breaks these rules, and is costed as if they did not apply'
              : 'Today’s network cannot be costed, as it breaks these rules'
          }
        >
          <Messages messages={brokenRules.map(({ message }) => message)} />
        </Notice>
      )}
    </>
  );
}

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

export function MoveTable({
  runId: id,
  plan,
  network,
}: {
  runId: string;
  plan: Plan;
  network?: Network;
}): ReactNode {
  const query = useQuery({
    queryKey: ['baseline moves', id, plan.costs.total],
    queryFn: () => allPages(async (page) => (await request(MOVES, { id, ...page })).run?.baseline?.moves),
    placeholderData: (previous) => previous,
    ...IMMUTABLE,
  });
  const [dcName, retailerName, productName] = [network?.dcs, network?.retailers, network?.products].map(
    (rows) => namer(rows ?? []),
  );
  return (
    <Loaded query={query}>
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
