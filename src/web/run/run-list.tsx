import { keepPreviousData, type UseQueryResult } from '@tanstack/react-query';
import { GitCompareArrows, Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { RUN_SUMMARY } from '../api/fragments.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { POLL_MS, useGraphql } from '../api/hooks.js';
import { Button } from '../ui/button.js';
import { type Column, DataTable } from '../ui/data-table.js';
import { duration, figure, gapText, moment, money, whole } from '../ui/format.js';
import { Card, PageHeader } from '../ui/layout.js';
import { ShowMore } from '../ui/show-more.js';
import { Empty, Loaded } from '../ui/states.js';
import { isActive, StatusBadge } from '../ui/status.js';

const RUNS = graphql(
  `
    query Runs($scenarioId: ID, $first: Int!) {
      runs(scenarioId: $scenarioId, first: $first) {
        totalCount
        nodes {
          ...RunSummary
          baseline {
            saving
          }
          scenario {
            id
            name
            settings {
              currency
            }
          }
        }
      }
    }
  `,
  [RUN_SUMMARY],
);

export type ListedRun = ResultOf<typeof RUNS>['runs']['nodes'][number];

const PAGE_SIZE = 200;

export function useRuns(scenarioId?: string, first = PAGE_SIZE): UseQueryResult<ResultOf<typeof RUNS>> {
  return useGraphql(
    RUNS,
    { scenarioId, first },
    {
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) =>
        state.data?.runs.nodes.some(({ status }) => isActive(status)) && POLL_MS,
    },
  );
}

const COLUMNS: Column<ListedRun>[] = [
  {
    title: 'Started',
    value: (run) => run.createdAt,
    render: ({ id, createdAt }) => (
      <Link className="title" href={`/runs/${id}`}>
        {moment(createdAt)}
      </Link>
    ),
  },
  { title: 'Scenario', value: ({ scenario }) => scenario?.name },
  { title: 'State', value: (run) => run.outcome ?? run.status, render: (run) => <StatusBadge {...run} /> },
  { title: 'Revision', value: (run) => run.revision },
  {
    title: 'Cost per period',
    value: (run) => run.costs?.total,
    format: figure,
    render: (run) => money(run.costs?.total, run.scenario?.settings.currency),
  },
  {
    title: 'Saving against today',
    value: (run) => run.baseline?.saving,
    format: figure,
    render: (run) => money(run.baseline?.saving, run.scenario?.settings.currency),
  },
  { title: 'Gap', value: (run) => run.progress.gap, format: gapText },
  { title: 'Open DCs', value: (run) => run.costs && run.openDcs.length, format: whole },
  { title: 'Time', value: (run) => run.progress.seconds, format: duration },
];

function columnsFor(runs: ListedRun[], scenarioId?: string): Column<ListedRun>[] {
  const needless = [
    scenarioId && 'Scenario',
    !runs.some(({ baseline }) => baseline) && 'Saving against today',
  ];
  return COLUMNS.filter(({ title }) => !needless.includes(title));
}

/** The runs of one scenario, or of all. */
export function RunList({ scenarioId }: { scenarioId?: string }): ReactNode {
  const [, navigate] = useLocation();
  const [first, setFirst] = useState(PAGE_SIZE);
  const query = useRuns(scenarioId, first);
  const [ticked, setTicked] = useState<ListedRun[]>([]);
  const tick: Column<ListedRun> = {
    title: 'Compare',
    value: () => null,
    render: (run) => (
      <input
        type="checkbox"
        aria-label={`Compare the run of ${run.scenario?.name}, ${moment(run.createdAt)}`}
        disabled={!run.costs}
        checked={ticked.some(({ id }) => id === run.id)}
        onChange={({ target }) =>
          setTicked(target.checked ? [...ticked.slice(-1), run] : ticked.filter(({ id }) => id !== run.id))
        }
      />
    ),
  };
  const [before, after] = ticked.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt));
  const compare = (
    <Button
      icon={GitCompareArrows}
      disabled={!after}
      onClick={() => navigate(`/compare?before=${before.id}&after=${after.id}`)}
    >
      Compare the two ticked
    </Button>
  );
  return (
    <Loaded query={query}>
      {({ runs: { nodes, totalCount } }) =>
        totalCount === 0 ? (
          <Card>
            <Empty icon={Play} title="No runs yet">
              {scenarioId ? 'Press' : 'Open a scenario and press'} Solve to search for its best network.
            </Empty>
          </Card>
        ) : (
          <Card title="Latest runs" actions={compare} isFlush>
            <DataTable label="Runs" rows={nodes} columns={[...columnsFor(nodes, scenarioId), tick]} />
            <ShowMore shown={nodes.length} total={totalCount} onMore={() => setFirst(first + PAGE_SIZE)} />
          </Card>
        )
      }
    </Loaded>
  );
}

export function RunsPage(): ReactNode {
  return (
    <>
      <PageHeader title="Runs" subtitle="Each is a search for the best plan of one revision of a scenario." />
      <RunList />
    </>
  );
}
