import { Upload } from 'lucide-react';
import { createElement, type ReactNode } from 'react';
import { LIST_TABLE_NAMES } from '../../scenario/tables/rows.js';
import { countOf } from '../../scenario/messages/wording.js';
import { ForPlanners, useMayPlan } from '../api/caller.js';
import { useGraphql } from '../api/hooks.js';
import { Importer } from '../import/importer.js';
import { RunList } from '../run/run-list.js';
import { StudyForm } from '../studies/study-form.js';
import { StudyList } from '../studies/study-list.js';
import { SaveBar } from '../tables/save-bar.js';
import { SettingsForm } from '../tables/settings-form.js';
import { TableCard } from '../tables/table-card.js';
import { type Draft, useDraft } from '../tables/use-draft.js';
import { Button } from '../ui/button.js';
import { whole, words } from '../ui/format.js';
import { Card, PageHeader, Tabs } from '../ui/layout.js';
import { ManualLink } from '../ui/manual-link.js';
import { DownloadMenu } from '../ui/menu.js';
import { Loaded, NotFound } from '../ui/states.js';
import { BranchesTab } from './branches-tab.js';
import { CorrelationsTab } from './correlations-tab.js';
import { scenarioFiles } from './downloads.js';
import { HistoryTab } from './history-tab.js';
import { ManageMenu } from './manage-menu.js';
import { NetworkTab } from './network-tab.js';
import { SCENARIO, type Scenario } from './operations.js';
import { SolveButton } from './solve-button.js';
import { UndoBar } from './undo-bar.js';

interface TabProps {
  scenario: Scenario;
  draft: Draft;
  table?: string;
}

function TablesTab({ scenario, draft, table = 'products' }: TabProps): ReactNode {
  const tabs = [...LIST_TABLE_NAMES, 'settings' as const].map((id) => ({
    id,
    label: words(id),
    href: `/scenarios/${scenario.id}/tables/${id}`,
    count: id === 'settings' ? undefined : whole(scenario[id].totalCount),
  }));
  const list = LIST_TABLE_NAMES.find((name) => name === table);
  if (!list && table !== 'settings') return <NotFound what="table" />;
  return (
    <>
      <Tabs label="Tables" look="pills" tabs={tabs} current={table} />
      {list ? (
        <TableCard key={list} at={scenario} table={list} draft={draft} />
      ) : (
        <Card
          title="Settings"
          note={
            <>
              Rules that hold for the whole network.{' '}
              <ManualLink page="format" section="settings">
                More in the manual
              </ManualLink>
            </>
          }
        >
          <SettingsForm at={scenario} draft={draft} />
        </Card>
      )}
    </>
  );
}

function StudiesTab({ scenario }: TabProps): ReactNode {
  return (
    <>
      {useMayPlan() ? (
        <StudyForm at={scenario} />
      ) : (
        <p className="muted">The studies that planners start are listed here.</p>
      )}
      <StudyList scenarioId={scenario.id} />
    </>
  );
}

const TABS = new Map<string, (props: TabProps) => ReactNode>([
  ['network', NetworkTab],
  ['tables', TablesTab],
  ['correlations', ({ scenario }) => <CorrelationsTab at={scenario} />],
  ['runs', ({ scenario }) => <RunList scenarioId={scenario.id} />],
  ['branches', BranchesTab],
  ['studies', StudiesTab],
  ['history', HistoryTab],
]);

function ScenarioView({
  scenario,
  tab = 'network',
  table,
}: {
  scenario: Scenario;
  tab?: string;
  table?: string;
}): ReactNode {
  const { id, name, revision, parent } = scenario;
  const draft = useDraft(scenario);
  const content = TABS.get(tab);
  const facts = [
    countOf(scenario.retailers.totalCount, 'retailer'),
    countOf(scenario.dcs.totalCount, 'DC'),
    countOf(scenario.products.totalCount, 'product'),
    `Revision ${revision}`,
    scenario.description,
  ];
  return (
    <>
      <PageHeader
        title={name}
        trail={
          parent
            ? [
                ['Scenarios', '/'],
                [parent.name, `/scenarios/${parent.id}`],
              ]
            : [['Scenarios', '/']]
        }
        badge={scenario.archived && <span className="badge neutral">Archived</span>}
        subtitle={facts.filter(Boolean).join(' · ')}
      >
        <ForPlanners>
          <ManageMenu scenario={scenario} />
        </ForPlanners>
        <DownloadMenu files={scenarioFiles(scenario)} />
        <ForPlanners>
          <Importer into={scenario}>
            {(chooseFiles) => (
              <Button icon={Upload} onClick={chooseFiles}>
                Import files
              </Button>
            )}
          </Importer>
          <SolveButton scenarioId={id} hasUnsavedEdits={draft.edits.length > 0} />
        </ForPlanners>
      </PageHeader>
      <Tabs
        label="Scenario"
        current={tab}
        tabs={[...TABS.keys()].map((key) => ({
          id: key,
          label: words(key),
          href: `/scenarios/${id}/${key}`,
        }))}
      />
      {content ? createElement(content, { scenario, draft, table }) : <NotFound what="page" />}
      {draft.edits.length > 0 || draft.undo ? (
        <SaveBar at={scenario} draft={draft} />
      ) : (
        <UndoBar at={scenario} />
      )}
    </>
  );
}

export function ScenarioPage({ id, ...place }: { id: string; tab?: string; table?: string }): ReactNode {
  return (
    <Loaded query={useGraphql(SCENARIO, { id })}>
      {({ scenario }) =>
        scenario ? <ScenarioView scenario={scenario} {...place} /> : <NotFound what="scenario" />
      }
    </Loaded>
  );
}
