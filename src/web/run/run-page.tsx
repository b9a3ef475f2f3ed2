import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useCatchUp } from '../api/hooks.js';
import { type Followed, useStream } from '../api/socket.js';
import { describeChange } from '../changes/change-form.js';
import { useNetwork } from '../api/network.js';
import { Reasons } from '../scenario/reasons.js';
import { moment } from '../ui/format.js';
import { PageHeader } from '../ui/layout.js';
import { ErrorNotice, Loaded, NotFound, Notice } from '../ui/states.js';
import { isActive, StatusBadge } from '../ui/status.js';
import { type Course, RUN_EVENTS } from './events.js';
import { RunActions } from './run-actions.js';
import { Result } from './result.js';
import { Search, stateOf } from './search.js';
import { isSolved, type Run, useRun } from './use-run.js';

const CANCEL = graphql(
  `
    mutation CancelRun($id: ID!) {
      payload: cancelRun(id: $id) {
        errors {
          ...ErrorParts
        }
      }
    }
  `,
  [ERROR],
);

function Remarks({ run, isInterrupted }: { run: Run; isInterrupted: boolean }): ReactNode {
  return (
    <>
      {isInterrupted && isActive(run.status) && (
        <Notice tone="warning" title="Reconnecting…">
          <p>The run does not depend on this page, which will catch up with all that it has missed.</p>
        </Notice>
      )}
      {run.failure && (
        <Notice tone="error" title="The run failed">
          <p>{run.failure}</p>
        </Notice>
      )}
      <Reasons
        reasons={run.reasons}
        scenario={{ ...run.scenario, revision: run.revision }}
        changes={run.changes}
      />
      {run.stale && !run.study && (
        <Notice tone="info">
          This run solves revision {run.revision}.{' '}
          <Link href={`/scenarios/${run.scenario.id}/history`}>The scenario has changed since.</Link>
        </Notice>
      )}
    </>
  );
}

function RunView({ run, events, tab }: { run: Run; events: Followed<Course>; tab?: string }): ReactNode {
  const { id, scenario, study } = run;
  const { status } = stateOf(run, events.state);
  const cancel = useAction(() => mutate(CANCEL, { id }));
  const query = useNetwork({ id: scenario.id, revision: run.revision });

  const trail: [string, string][] = study
    ? [
        ['Studies', '/studies'],
        [study.name ?? 'Study', `/studies/${study.id}`],
      ]
    : [
        ['Scenarios', '/'],
        [scenario.name, `/scenarios/${scenario.id}`],
        ['Runs', `/scenarios/${scenario.id}/runs`],
      ];
  const facts = [
    `Run of revision ${run.revision}`,
    moment(run.createdAt),
    ...run.changes.map(describeChange),
  ];

  return (
    <>
      <PageHeader
        title={scenario.name}
        trail={trail}
        badge={<StatusBadge status={isActive(status) ? status : run.status} outcome={run.outcome} />}
        subtitle={facts.join(' · ')}
      >
        <RunActions run={run} cancel={isActive(run.status) ? cancel : undefined} />
      </PageHeader>
      <ErrorNotice error={cancel.error ?? events.error} />
      <Remarks run={run} isInterrupted={events.isInterrupted} />
      <Loaded query={query}>
        {(network) =>
          isSolved(run) && !isActive(run.status) ? (
            <Result run={run} network={network} course={events.state} tab={tab} />
          ) : (
            <Search run={run} network={network} course={events.state} />
          )
        }
      </Loaded>
    </>
  );
}

export function RunPage({ id, tab }: { id: string; tab?: string }): ReactNode {
  const query = useRun(id);
  const events = useStream(RUN_EVENTS, id);
  useCatchUp(query, events.state.milestone > (query.data?.lastSequence ?? Infinity));
  return (
    <Loaded query={query}>
      {(run) => (run ? <RunView run={run} events={events} tab={tab} /> : <NotFound what="run" />)}
    </Loaded>
  );
}
