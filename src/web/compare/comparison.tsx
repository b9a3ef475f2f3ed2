import { useQuery } from '@tanstack/react-query';
import { Equal } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Link } from 'wouter';
import { CostBridge } from '../answer/cost-bridge.js';
import { allPages, request } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { useGraphql } from '../api/hooks.js';
import { colourDcs } from '../map/colours.js';
import { describeChange } from '../changes/change-form.js';
import { ImageButton } from '../charts/image-button.js';
import { type Network, useNetwork } from '../api/network.js';
import { canBeMapped } from '../map/places.js';
import { MapCard } from '../run/map-card.js';
import { DcTable } from '../run/plan-tables.js';
import { openCodesOf, type Solved } from '../run/use-run.js';
import { DataTable } from '../ui/data-table.js';
import { figure, finePercent, formatFor, gapText, namer, perPeriod, signed, whole } from '../ui/format.js';
import { useParameter } from '../ui/hooks.js';
import { Card, Facts, Figures } from '../ui/layout.js';
import { Empty, Loaded, Notice } from '../ui/states.js';
import { StatusBadge } from '../ui/status.js';

const COMPARISON = graphql(`
  query Comparison($before: ID!, $after: ID!) {
    compareRuns(before: $before, after: $after) {
      openedDcs
      closedDcs
      keptDcs
      costs {
        part
        before
        after
        change
      }
      products {
        product
        safetyStock {
          change
        }
        cycleStock {
          change
        }
        spoiledUnits {
          change
        }
        expiredUnits {
          change
        }
      }
    }
  }
`);

const MOVES = graphql(`
  query Moves($before: ID!, $after: ID!, $first: Int!, $cursor: String) {
    compareRuns(before: $before, after: $after) {
      moves(first: $first, after: $cursor) {
        nodes {
          retailer
          product
          from
          to
          dailyDemand
          costChange
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

interface SideProps {
  title: string;
  run: Solved;
  network: Network;
  /** Of the DCs that either plan opens. */
  palette: Map<string, string>;
  moves: { retailer: string; product: string }[];
}

function Side({ title, run, network, palette, moves }: SideProps): ReactNode {
  const [product] = useParameter('product');
  const colours = useMemo(
    () => new Map(openCodesOf(run.plan).map((code) => [code, palette.get(code)!])),
    [run, palette],
  );
  const marked = useMemo(() => {
    const retailers = [
      ...new Set(
        moves.filter((move) => !product || move.product === product).map(({ retailer }) => retailer),
      ),
    ];
    // Past this many, rings would hide the map that they annotate.
    return { dcs: [], retailers: retailers.length > 60 ? [] : retailers };
  }, [moves, product]);
  const heading = {
    title,
    note: (
      <Link href={`/runs/${run.id}`}>
        {[`${run.scenario.name}, revision ${run.revision}`, ...run.changes.map(describeChange)].join(' · ')}
      </Link>
    ),
    actions: <StatusBadge {...run} />,
  };
  return canBeMapped(network) ? (
    <MapCard
      {...heading}
      network={network}
      flows={run.plan.flows}
      colours={colours}
      marked={marked}
      markedAs="Moved"
    />
  ) : (
    <Card {...heading} isFlush>
      <DcTable plan={run.plan} isBrief />
    </Card>
  );
}

/** A difference smaller than a run's gap may be that run's shortfall, and no effect of the change. */
function Caveat({ runs, change }: { runs: Solved[]; change: number }): ReactNode {
  const slack = Math.max(...runs.map(({ plan, progress }) => plan.costs.total - (progress.bound ?? 0)));
  if (runs.every(({ outcome }) => outcome === 'OPTIMAL') || Math.abs(change) > slack) return null;
  return (
    <Notice tone="warning">
      The difference is smaller than the runs’ gaps of{' '}
      {runs.map(({ progress }) => gapText(progress.gap)).join(' and ')}, so a longer search could reverse it.
    </Notice>
  );
}

export function Comparison({ before, after }: { before: Solved; after: Solved }): ReactNode {
  const ids = { before: before.id, after: after.id };
  const query = useGraphql(COMPARISON, ids);
  const moved = useQuery({
    queryKey: ['moves', ids],
    queryFn: () =>
      allPages(
        async ({ first, after: cursor }) =>
          (await request(MOVES, { ...ids, first, cursor })).compareRuns.moves,
      ),
  });
  const early = useNetwork({ id: before.scenario.id, revision: before.revision });
  const late = useNetwork({ id: after.scenario.id, revision: after.revision });
  const dcs = useMemo(
    () => [
      ...new Map(
        [early.data, late.data].flatMap((network) => network?.dcs ?? []).map((dc) => [dc.code, dc]),
      ).values(),
    ],
    [early.data, late.data],
  );
  const palette = useMemo(
    () => colourDcs(dcs, [...openCodesOf(before.plan), ...openCodesOf(after.plan)]),
    [dcs, before, after],
  );

  const waiting = [query, moved, early, late].find(({ data }) => !data);
  if (!query.data || !moved.data || !early.data || !late.data)
    return <Loaded<unknown> query={waiting!}>{() => null}</Loaded>;
  const { costs, openedDcs, closedDcs, keptDcs, products } = query.data.compareRuns;
  const [total] = costs;
  const currencies = [...new Set([before, after].flatMap(({ plan }) => plan.currency ?? []))];
  const currency = currencies.length === 1 ? currencies[0] : null;
  const moves = moved.data;
  const [dcName, retailerName] = [namer(dcs), namer([...early.data.retailers, ...late.data.retailers])];
  const productName = namer([...early.data.products, ...late.data.products]);
  const listed = (codes: string[]): string => codes.map(dcName).join(', ') || 'None';
  return (
    <>
      <Figures
        items={[
          ['Cost before', figure(total.before), perPeriod(before.plan.currency)],
          ['Cost after', figure(total.after), perPeriod(after.plan.currency)],
          [
            'Change',
            signed(total.change),
            total.before > 0 && signed(total.change / total.before, finePercent),
          ],
          [
            'Open DCs',
            `${keptDcs.length + closedDcs.length} → ${keptDcs.length + openedDcs.length}`,
            `${openedDcs.length} opened, ${closedDcs.length} closed`,
          ],
          [
            'Retailers moved',
            whole(new Set(moves.map(({ retailer }) => retailer)).size),
            'for at least one product',
          ],
        ]}
      />
      {currencies.length > 1 && (
        <Notice tone="warning">
          One plan is in {currencies[0]} and the other in {currencies[1]}. Their costs are not converted.
        </Notice>
      )}
      <Caveat runs={[before, after]} change={total.change} />
      <div className="columns level">
        <Side title="Before" run={before} network={early.data} palette={palette} moves={moves} />
        <Side title="After" run={after} network={late.data} palette={palette} moves={moves} />
      </div>
      <div className="columns level">
        <Card
          title="From one cost to the other"
          note={currency ? `In ${currency} per period.` : 'Per period.'}
          actions={<ImageButton />}
        >
          <CostBridge before={before.plan.costs} after={after.plan.costs} titles={['Before', 'After']} />
        </Card>
        <Card title="DCs and stock" isFlush>
          <Facts
            facts={[
              ['Opened', listed(openedDcs)],
              ['Closed', listed(closedDcs)],
              ['Kept', listed(keptDcs)],
            ]}
          />
          <DataTable
            label="Change in stock"
            pageSize={6}
            rows={products}
            columns={[
              { title: 'Product', value: ({ product }) => productName(product) },
              {
                title: 'Safety stock',
                unit: 'units',
                value: (row) => row.safetyStock.change,
                format: (value) => signed(value, whole),
              },
              {
                title: 'Cycle stock',
                unit: 'units',
                value: (row) => row.cycleStock.change,
                format: (value) => signed(value, whole),
              },
              {
                title: 'Spoiled or expired',
                unit: 'units per period',
                value: (row) => row.spoiledUnits.change + row.expiredUnits.change,
                format: (value) => signed(value, whole),
              },
            ]}
          />
        </Card>
      </div>
      <Card title="What moved" note="Each demand that another DC serves." isFlush>
        {moves.length === 0 ? (
          <Empty icon={Equal} title="Every demand keeps its DC" />
        ) : (
          <DataTable
            label="Moves"
            rows={moves}
            columns={[
              { title: 'Retailer', value: ({ retailer }) => retailerName(retailer) },
              { title: 'Product', value: ({ product }) => productName(product) },
              { title: 'From', value: ({ from }) => dcName(from) },
              { title: 'To', value: ({ to }) => dcName(to) },
              { title: 'Demand', unit: 'units a day', value: (move) => move.dailyDemand },
              {
                title: 'Change in the cost of its lane',
                unit: perPeriod(currency),
                value: (move) => move.costChange,
                format: (value) => signed(value, formatFor([total.before])),
              },
            ]}
          />
        )}
      </Card>
    </>
  );
}
