import { Hourglass } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Link } from 'wouter';
import { mutate } from '../api/client.js';
import { ERROR } from '../api/fragments.js';
import { graphql } from '../api/graphql.js';
import { useAction, useCatchUp } from '../api/hooks.js';
import { type Followed, useStream } from '../api/socket.js';
import { describeChange } from '../changes/change-form.js';
import { colourDcs } from '../map/colours.js';
import { NetworkMap, ProductFilter } from '../map/network-map.js';
import { useNetwork } from '../api/network.js';
import { canBeMapped } from '../map/places.js';
import { placesOf, Reasons, Warnings } from '../scenario/reasons.js';
import { moment } from '../ui/format.js';
import { useParameter } from '../ui/hooks.js';
import { Card, PageHeader, Tabs } from '../ui/layout.js';
import { Empty, ErrorNotice, Loaded, NotFound, Notice } from '../ui/states.js';
import { isActive, StatusBadge } from '../ui/status.js';
import { AgainstToday, MoveTable } from './baseline.js';
import { Convergence } from './convergence.js';
import { CostParts } from './cost-parts.js';
import { type Course, RUN_EVENTS } from './events.js';
import { AssignmentTable, DcTable, hasZones, PolicyTable, RoomTable, UnservedTable } from './plan-tables.js';
import { RunActions } from './run-actions.js';
import { RunFigures } from './run-figures.js';
import { SimulationCard } from './simulation.js';
import { bestOf, openCodesOf, type Plan, type Run, useRun } from './use-run.js';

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

function tabsOf({ baseline }: Run, plan: Plan): Record<string, string> {
  return {
    dcs: 'DCs and capacity',
    ...(hasZones(plan) && { rooms: 'Rooms' }),
    policies: 'Stock policies',
    assignments: 'Assignments',
    ...(baseline && { moves: 'Moves' }),
    ...(plan.unserved.length > 0 && { unserved: 'Unserved' }),
    simulation: 'Simulation',
  };
}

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

function RunView({
  run,
  events,
  tab = 'dcs',
}: {
  run: Run;
  events: Followed<Course>;
  tab?: string;
}): ReactNode {
  const { id, scenario, study, plan, baseline, reasons } = run;
  const tabs = plan ? tabsOf(run, plan) : {};
  const { latest = run, sequence, samples } = events.state;
  const { status, progress } = sequence > run.lastSequence ? latest : run;
  const cancel = useAction(() => mutate(CANCEL, { id }));
  const [product, setProduct] = useParameter('product');
  const query = useNetwork({ id: scenario.id, revision: run.revision });
  const network = query.data;
  const colours = useMemo(
    () => (network && plan ? colourDcs(network.dcs, openCodesOf(plan)) : undefined),
    [network, plan],
  );
  const marked = useMemo(
    () =>
      plan ? { dcs: [], retailers: plan.unserved.map(({ retailer }) => retailer.code) } : placesOf(reasons),
    [plan, reasons],
  );
  const best = bestOf(plan, events.state.incumbent);
  const isMapBehind = best && best.costs !== plan?.costs;
  const hasMap = !network || canBeMapped(network);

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
  const map = hasMap && (
    <Card
      title="Network"
      isFlush
      actions={
        <>
          {isMapBehind && <span className="note">Fetching the new plan…</span>}
          {network && <ProductFilter products={network.products} value={product} onChange={setProduct} />}
        </>
      }
    >
      <Loaded query={query}>
        {(network) => (
          <NetworkMap
            network={network}
            flows={plan?.flows}
            colours={colours}
            product={product}
            marked={marked}
            markedAs={plan ? 'Has unserved demand' : 'Retailer concerned'}
            closing={baseline?.closedDcs}
          />
        )}
      </Loaded>
    </Card>
  );
  const charts = (isActive(status) || plan) && (
    <div className={hasMap ? 'stack' : 'columns level'}>
      <Card title="Closing the gap" note="Cost per period. The best possible plan lies between the lines.">
        <Convergence samples={samples} now={progress} />
      </Card>
      <Card title="Cost per period" note={plan?.currency && `In ${plan.currency}.`}>
        {best ? (
          <CostParts costs={best.costs} today={baseline?.costs} />
        ) : (
          <Empty icon={Hourglass} title="Waiting for the first plan" />
        )}
      </Card>
    </div>
  );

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
      {baseline && <AgainstToday baseline={baseline} network={network} />}
      {run.outcome !== 'INFEASIBLE' && (
        <RunFigures run={run} best={best} status={status} progress={progress} />
      )}
      <div className={map && charts ? 'columns wide-first level' : 'stack'}>
        {map}
        {charts}
      </div>
      {plan && (
        <>
          {!isActive(run.status) && <Warnings warnings={plan.warnings} />}
          <Tabs
            label="Plan"
            current={tab}
            tabs={Object.entries(tabs).map(([key, label]) => ({
              id: key,
              label,
              href: `/runs/${id}/${key}${location.search}`,
            }))}
          />
          {tab === 'simulation' ? (
            <SimulationCard run={run} plan={plan} />
          ) : (
            <Card isFlush>
              {tab === 'dcs' && <DcTable plan={plan} colours={hasMap ? colours : undefined} />}
              {tab === 'rooms' && tab in tabs && <RoomTable plan={plan} />}
              {tab === 'moves' && tab in tabs && <MoveTable runId={id} plan={plan} network={network} />}
              {tab === 'unserved' && tab in tabs && <UnservedTable plan={plan} />}
              {tab === 'policies' && <PolicyTable plan={plan} />}
              {tab === 'assignments' && (
                <AssignmentTable runId={id} plan={plan} distanceUnit={network?.distanceUnit} />
              )}
              {!(tab in tabs) && <NotFound what="page" />}
            </Card>
          )}
        </>
      )}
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
