import { keepPreviousData } from '@tanstack/react-query';
import { Flag, History } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ForPlanners } from '../api/caller.js';
import { graphql } from '../api/graphql.js';
import { useAction, useGraphql } from '../api/hooks.js';
import { describeChange } from '../changes/change-form.js';
import { RevisionDiff } from '../changes/diff.js';
import { Button } from '../ui/button.js';
import { moment, words } from '../ui/format.js';
import { useParameter } from '../ui/hooks.js';
import { Card } from '../ui/layout.js';
import { DownloadMenu } from '../ui/menu.js';
import { ShowMore } from '../ui/show-more.js';
import { Empty, ErrorNotice, Loaded } from '../ui/states.js';
import { scenarioFiles } from './downloads.js';
import { restoreRevision, type Scenario } from './operations.js';
import { noteSaved } from './saved-steps.js';

const REVISIONS = graphql(`
  query Revisions($id: ID!, $first: Int!) {
    scenario(id: $id) {
      revisions(first: $first) {
        totalCount
        nodes {
          number
          action
          createdAt
          createdBy {
            name
          }
        }
      }
    }
  }
`);

const PAGE_SIZE = 50;

const ACTIONS: Record<string, string> = {
  createScenario: 'Created',
  importScenario: 'Imported',
  importFiles: 'Imported from files',
  updateScenario: 'Edited',
  branchScenario: 'Branched',
  restoreRevision: 'Restored',
  estimateDemand: 'Demand estimated',
};

export function HistoryTab({ scenario }: { scenario: Scenario }): ReactNode {
  const { id, revision: latest, changes } = scenario;
  const [first, setFirst] = useState(PAGE_SIZE);
  const query = useGraphql(REVISIONS, { id, first }, { placeholderData: keepPreviousData });
  const [wanted, choose] = useParameter('revision');
  const revision = /^[1-9]\d*$/.test(wanted) ? Math.min(latest, Number(wanted)) : latest;
  const restore = useAction(async () => {
    noteSaved(id, await restoreRevision(id, revision, latest), `Revision ${revision} is restored.`);
    choose('');
  });
  const actions = (
    <>
      <DownloadMenu files={scenarioFiles({ id, revision })} />
      {revision < latest && (
        <ForPlanners>
          <Button icon={History} isBusy={restore.isPending} onClick={() => restore.mutate()}>
            Restore as a new revision
          </Button>
        </ForPlanners>
      )}
    </>
  );
  return (
    <>
      <ErrorNotice error={restore.error} />
      <div className="columns narrow-first">
        <Card title="Revisions" note="Every change makes one. None is ever altered." isFlush>
          <Loaded query={query}>
            {({ scenario }) => (
              <>
                <ol className="revisions">
                  {scenario?.revisions.nodes.map(({ number, action, createdAt, createdBy }) => (
                    <li key={number}>
                      <button
                        type="button"
                        aria-current={number === revision}
                        onClick={() => choose(String(number))}
                      >
                        <span className="count">{number}</span>{' '}
                        <strong>{ACTIONS[action] ?? words(action)}</strong>{' '}
                        <span className="note">
                          {[moment(createdAt), createdBy?.name].filter(Boolean).join(' · ')}
                        </span>
                      </button>
                    </li>
                  ))}
                </ol>
                <ShowMore
                  shown={first}
                  total={scenario?.revisions.totalCount ?? 0}
                  onMore={() => setFirst(first + PAGE_SIZE)}
                />
              </>
            )}
          </Loaded>
        </Card>
        <Card
          title={`Revision ${revision}`}
          note={revision > 1 && `What changed since revision ${revision - 1}.`}
          actions={actions}
          isFlush
        >
          {revision > 1 ? (
            <RevisionDiff id={id} before={revision - 1} after={revision} />
          ) : (
            <Empty icon={Flag} title="This is where the scenario began">
              {changes.length > 0 &&
                `It was branched with these changes. ${changes.map(describeChange).join('; ')}.`}
            </Empty>
          )}
        </Card>
      </div>
    </>
  );
}
