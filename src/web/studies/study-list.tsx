import { ChartLine, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { ForPlanners } from '../api/caller.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { POLL_MS, useGraphql } from '../api/hooks.js';
import { Button } from '../ui/button.js';
import { DataTable } from '../ui/data-table.js';
import { Dialog } from '../ui/dialog.js';
import { moment, whole } from '../ui/format.js';
import { SelectField } from '../ui/inputs.js';
import { Card, PageHeader } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { isActive, StatusBadge } from '../ui/status.js';
import { STUDY_SUMMARY, titleOfStudy } from './study.js';

const ALL_STUDIES = graphql(
  `
    query Studies {
      studies {
        nodes {
          ...StudySummary
        }
      }
    }
  `,
  [STUDY_SUMMARY],
);

const SCENARIO_STUDIES = graphql(
  `
    query ScenarioStudies($id: ID!) {
      scenario(id: $id) {
        studies {
          nodes {
            ...StudySummary
          }
        }
      }
    }
  `,
  [STUDY_SUMMARY],
);

const SCENARIO_NAMES = graphql(`
  query ScenarioNames {
    scenarios(newestFirst: true) {
      nodes {
        id
        name
      }
    }
  }
`);

type Summary = ResultOf<typeof STUDY_SUMMARY>;

function pollFor(studies: Summary[] = []): number | false {
  return studies.some(({ status }) => isActive(status)) && POLL_MS;
}

function StudyTable({ studies }: { studies: Summary[] }): ReactNode {
  return (
    <DataTable
      label="Studies"
      rows={studies}
      columns={[
        {
          title: 'Study',
          value: titleOfStudy,
          render: (study) => (
            <Link className="title" href={`/studies/${study.id}`}>
              {titleOfStudy(study)}
            </Link>
          ),
        },
        { title: 'Scenario', value: ({ scenario }) => scenario?.name },
        {
          title: 'State',
          value: ({ status }) => status,
          render: ({ status }) => <StatusBadge status={status} />,
        },
        {
          title: 'Started',
          value: ({ createdAt }) => createdAt,
          render: ({ createdAt }) => moment(createdAt),
        },
        {
          title: 'Points ended',
          value: (study) => study.endedCount,
          render: (study) => `${whole(study.endedCount)} of ${whole(study.pointCount)}`,
        },
      ]}
    />
  );
}

export function StudyList({ scenarioId: id }: { scenarioId: string }): ReactNode {
  const query = useGraphql(
    SCENARIO_STUDIES,
    { id },
    { refetchInterval: ({ state }) => pollFor(state.data?.scenario?.studies.nodes) },
  );
  const studies = query.data?.scenario?.studies.nodes ?? [];
  if (studies.length === 0) return null;
  return (
    <Card title="Earlier studies" isFlush>
      <StudyTable studies={studies} />
    </Card>
  );
}

function BaseDialog({ onClose }: { onClose(): void }): ReactNode {
  const [, navigate] = useLocation();
  const { data, error, isPending } = useGraphql(SCENARIO_NAMES, {});
  const options = data?.scenarios.nodes.map(({ id, name }) => [id, name] as const) ?? [];
  const [chosen = options[0]?.[0], choose] = useState<string>();
  const submit = {
    label: 'Continue',
    isDisabled: !chosen,
    perform: () => navigate(`/scenarios/${chosen}/studies`),
  };
  return (
    <Dialog title="New study" submit={submit} state={{ error, isPending }} onClose={onClose}>
      <SelectField
        label="Scenario to vary"
        hint={data && !chosen && 'Import a scenario first.'}
        options={options}
        value={chosen ?? ''}
        onChange={choose}
      />
    </Dialog>
  );
}

export function StudiesPage(): ReactNode {
  const query = useGraphql(
    ALL_STUDIES,
    {},
    { refetchInterval: ({ state }) => pollFor(state.data?.studies.nodes) },
  );
  const [isChoosing, setChoosing] = useState(false);
  return (
    <>
      <PageHeader
        title="Studies"
        subtitle="Each varies a scenario’s figures, to show what the best network depends on."
      >
        <ForPlanners>
          <Button kind="primary" icon={Plus} onClick={() => setChoosing(true)}>
            New study
          </Button>
        </ForPlanners>
      </PageHeader>
      <Card isFlush>
        <Loaded query={query}>
          {({ studies: { nodes } }) =>
            nodes.length > 0 ? (
              <StudyTable studies={nodes} />
            ) : (
              <Empty icon={ChartLine} title="No studies yet">
                Vary demand, a cost or a shelf life, and see which DCs stay open throughout.
              </Empty>
            )
          }
        </Loaded>
      </Card>
      {isChoosing && <BaseDialog onClose={() => setChoosing(false)} />}
    </>
  );
}
