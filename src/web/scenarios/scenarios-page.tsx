import { keepPreviousData } from '@tanstack/react-query';
import { CornerDownRight, SearchX, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { ForPlanners, useMayPlan } from '../api/caller.js';
import { RUN_SUMMARY } from '../api/fragments.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { POLL_MS, useGraphql } from '../api/hooks.js';
import { Importer } from '../import/importer.js';
import { NewScenarioButton } from '../scenario/new-scenario.js';
import { Button } from '../ui/button.js';
import { moment, money, NONE, whole } from '../ui/format.js';
import { useParameter, useSettled } from '../ui/hooks.js';
import { SearchBox, Segments } from '../ui/inputs.js';
import { Card, PageHeader } from '../ui/layout.js';
import { ShowMore } from '../ui/show-more.js';
import { Empty, Loaded } from '../ui/states.js';
import { isActive, StatusBadge } from '../ui/status.js';
import { DropZone, Examples } from './examples.js';
import { inFamilyOrder } from './family-order.js';

const SCENARIOS = graphql(
  `
    query Scenarios($first: Int!, $search: String, $archived: Boolean) {
      all: scenarios(first: 1, archived: null) {
        totalCount
      }
      scenarios(first: $first, search: $search, archived: $archived, newestFirst: true) {
        totalCount
        nodes {
          id
          name
          tags
          revision
          updatedAt
          settings {
            currency
          }
          parent {
            id
            name
          }
          branches(first: 1) {
            totalCount
          }
          runs(first: 1) {
            nodes {
              ...RunSummary
            }
          }
        }
      }
    }
  `,
  [RUN_SUMMARY],
);

type Scenario = ResultOf<typeof SCENARIOS>['scenarios']['nodes'][number];

const PAGE_SIZE = 100;
const DEEPEST_INDENT = 6;
const SHELVES = [
  ['', 'Current'],
  ['archived', 'Archived'],
] as const;

function ScenarioRow({ scenario, depth }: { scenario: Scenario; depth: number }): ReactNode {
  const run = scenario.runs.nodes.at(0);
  return (
    <tr>
      <td>
        <div
          className="lineage"
          style={{ marginLeft: 20 * Math.min(DEEPEST_INDENT, Math.max(0, depth - 1)) }}
        >
          {depth > 0 && <CornerDownRight aria-label="Branch" />}
          <div>
            <Link className="title" href={`/scenarios/${scenario.id}`}>
              {scenario.name}
            </Link>{' '}
            {scenario.tags.map((tag) => (
              <span key={tag} className="chip">
                {tag}
              </span>
            ))}
            {depth === 0 && scenario.parent && <p className="note">Branch of {scenario.parent.name}</p>}
          </div>
        </div>
      </td>
      <td>
        {run ? (
          <Link href={`/runs/${run.id}`} className="row bare">
            <StatusBadge {...run} /> {run.stale && <span className="note">Edited since</span>}
          </Link>
        ) : (
          <span className="muted">Not solved</span>
        )}
      </td>
      <td className="number">{money(run?.costs?.total, scenario.settings.currency)}</td>
      <td className="number">{run?.costs ? whole(run.openDcs.length) : NONE}</td>
      <td className="number">{whole(scenario.branches.totalCount || null)}</td>
      <td className="number muted">{moment(scenario.updatedAt)}</td>
    </tr>
  );
}

function ScenarioTable({ scenarios }: { scenarios: Scenario[] }): ReactNode {
  if (scenarios.length === 0) return <Empty icon={SearchX} title="No scenario matches" />;
  return (
    <div className="table-scroll">
      <table aria-label="Scenarios" className="roomy">
        <thead>
          <tr>
            <th>Name</th>
            <th>Latest run</th>
            <th className="number">Cost per period</th>
            <th className="number">Open DCs</th>
            <th className="number">Branches</th>
            <th className="number">Changed</th>
          </tr>
        </thead>
        <tbody>
          {inFamilyOrder(scenarios).map((row) => (
            <ScenarioRow key={row.scenario.id} {...row} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function ScenariosPage(): ReactNode {
  const [typed, setTyped] = useParameter('search');
  const [shelf, setShelf] = useParameter('show');
  const [first, setFirst] = useState(PAGE_SIZE);
  const mayPlan = useMayPlan();
  const variables = { first, search: useSettled(typed.trim()) || null, archived: shelf === 'archived' };
  const query = useGraphql(SCENARIOS, variables, {
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) =>
      state.data?.scenarios.nodes.some(({ runs }) => isActive(runs.nodes[0]?.status)) && POLL_MS,
  });
  return (
    <Importer>
      {(chooseFiles, takeFiles) => (
        <>
          <PageHeader
            title="Scenarios"
            subtitle="Each is a network to design: its products, candidate DCs, retailers and demand."
          >
            <ForPlanners>
              <NewScenarioButton />
              <Button
                kind={query.data?.all.totalCount ? 'primary' : 'plain'}
                icon={Upload}
                onClick={chooseFiles}
              >
                Import files
              </Button>
            </ForPlanners>
          </PageHeader>
          <Loaded query={query}>
            {({ all, scenarios: { nodes, totalCount } }) => (
              <>
                {all.totalCount === 0 && mayPlan ? (
                  <DropZone onChoose={chooseFiles} />
                ) : (
                  <Card isFlush>
                    <div className="toolbar">
                      <SearchBox label="Search scenarios" value={typed} onChange={setTyped} />
                      <Segments<string> label="Show" options={SHELVES} value={shelf} onChange={setShelf} />
                    </div>
                    <ScenarioTable scenarios={nodes} />
                    <ShowMore
                      shown={nodes.length}
                      total={totalCount}
                      onMore={() => setFirst(first + PAGE_SIZE)}
                    />
                  </Card>
                )}
                {mayPlan && <Examples onFiles={takeFiles} />}
              </>
            )}
          </Loaded>
        </>
      )}
    </Importer>
  );
}
