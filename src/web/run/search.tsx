/** The search: its bounds, and its best plan so far. It leads the page until the run has an answer. */
import { Hourglass } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { CostParts } from '../answer/cost-parts.js';
import { UNSERVED } from '../answer/sides.js';
import type { RunStatus } from '../api/graphql.js';
import type { Network } from '../api/network.js';
import { ImageButton } from '../charts/image-button.js';
import { colourDcs } from '../map/colours.js';
import { canBeMapped } from '../map/places.js';
import { placesOf } from '../scenario/reasons.js';
import { Card } from '../ui/layout.js';
import { Empty } from '../ui/states.js';
import { isActive } from '../ui/status.js';
import { Convergence } from './convergence.js';
import type { Course, Progress } from './events.js';
import { MapCard } from './map-card.js';
import { RunFigures } from './run-figures.js';
import { bestOf, openCodesOf, type Run } from './use-run.js';

interface Props {
  run: Run;
  course: Course;
  /** To be mapped beside the charts. */
  network?: Network;
}

/** The later of what the run and its events say. */
export function stateOf(run: Run, { latest, sequence }: Course): { status: RunStatus; progress: Progress } {
  return latest && sequence > run.lastSequence ? latest : run;
}

export function Search({ run, course, network }: Props): ReactNode {
  const { plan, baseline, reasons } = run;
  const { status, progress } = stateOf(run, course);
  const best = bestOf(plan, course.incumbent);
  const colours = useMemo(
    () => (network && plan ? colourDcs(network.dcs, openCodesOf(plan)) : undefined),
    [network, plan],
  );
  const marked = useMemo(
    () =>
      plan ? { dcs: [], retailers: plan.unserved.map(({ retailer }) => retailer.code) } : placesOf(reasons),
    [plan, reasons],
  );
  const map = network && canBeMapped(network) && (
    <MapCard
      title="Network"
      actions={best && best.costs !== plan?.costs && <span className="note">Fetching the new plan…</span>}
      network={network}
      flows={plan?.flows}
      colours={colours}
      marked={marked}
      markedAs={plan ? UNSERVED : 'Retailer concerned'}
      opening={baseline?.openedDcs}
      closing={baseline?.closedDcs}
    />
  );
  const charts = (isActive(status) || plan) && (
    <div className={map ? 'stack' : 'columns level'}>
      <Card
        title="Closing the gap"
        note="Cost per period. The best possible plan lies between the lines."
        actions={<ImageButton />}
      >
        <Convergence samples={course.samples} now={progress} />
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
      {run.outcome !== 'INFEASIBLE' && (
        <RunFigures run={run} best={best} status={status} progress={progress} />
      )}
      <div className={map && charts ? 'columns wide-first level' : 'stack'}>
        {map}
        {charts}
      </div>
    </>
  );
}
