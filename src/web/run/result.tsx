/** A run that has ended with a plan. The answer comes first, then what tests it, then its details. */
import { type ReactNode, useMemo } from 'react';
import type { BaselineMove } from '../../analysis/baseline.js';
import type { RunIndicators } from '../../analysis/indicators.js';
import { countOf } from '../../scenario/messages/wording.js';
import { chartsOf } from '../answer/charts.js';
import { sidesOf, UNSERVED } from '../answer/sides.js';
import { Summary } from '../answer/summary.js';
import { Terms } from '../answer/terms.js';
import { warningsOf } from '../answer/warnings.js';
import { graphql } from '../api/graphql.js';
import { IMMUTABLE, useGraphql } from '../api/hooks.js';
import type { Network } from '../api/network.js';
import { ImageButton } from '../charts/image-button.js';
import { Decisions } from '../decide/decisions.js';
import { canBeMapped } from '../map/places.js';
import { Card } from '../ui/layout.js';
import { Loaded, Messages, Notice } from '../ui/states.js';
import type { Course } from './events.js';
import { MapCard } from './map-card.js';
import { useMoves } from './moves.js';
import { PlanTabs } from './plan-tabs.js';
import { openCodesOf, type Solved } from './use-run.js';

const INDICATOR_PARTS = graphql(`
  fragment IndicatorParts on Indicators {
    servedShare
    serviceLevel
    meanAgeDays
    meanDistance
    sharesWithin
  }
`);

const INDICATORS = graphql(
  `
    query RunIndicators($id: ID!) {
      run(id: $id) {
        indicators {
          daysPerPeriod
          distanceBands
          plan {
            ...IndicatorParts
          }
          today {
            ...IndicatorParts
          }
        }
      }
    }
  `,
  [INDICATOR_PARTS],
);

interface Props {
  run: Solved;
  network: Network;
  course: Course;
  tab?: string;
}

function ResultView({
  run,
  network,
  course,
  tab,
  indicators,
  moves,
}: Props & { indicators: RunIndicators; moves: BaselineMove[] }): ReactNode {
  const { plan, baseline, outcome } = run;
  const { gap } = run.progress;
  const terms = useMemo(() => new Terms(network, indicators.daysPerPeriod), [network, indicators]);
  const answer = useMemo(
    () => ({
      costs: plan.costs,
      warnings: plan.warnings,
      openDcs: openCodesOf(plan),
      baseline,
      moves,
      indicators,
      isOptimal: outcome === 'OPTIMAL',
      gap,
    }),
    [plan, baseline, moves, indicators, outcome, gap],
  );
  const sides = useMemo(() => {
    const assignments = plan.flows.map((flow) => ({ ...flow, dc: flow.dc!, dailyDemand: flow.units }));
    return sidesOf(network, answer, {
      assignments,
      unserved: plan.unserved.map(({ retailer }) => retailer.code),
    });
  }, [network, plan, answer]);
  const hasMap = canBeMapped(network);
  const maps = sides.map((side) => (
    <MapCard
      key={side.title}
      {...side}
      note={countOf(side.colours.size, 'DC')}
      network={network}
      markedAs={UNSERVED}
    />
  ));
  const charts = chartsOf(answer, terms).map(({ title, note, chart }) => (
    <Card key={title} title={title} note={note} actions={<ImageButton />}>
      {chart}
    </Card>
  ));
  return (
    <>
      <Summary answer={answer} terms={terms} />
      {warningsOf(plan, baseline, terms).map(({ title, messages }) => (
        <Notice key={title} tone="warning" title={title}>
          <Messages messages={messages} />
        </Notice>
      ))}
      {hasMap && !baseline ? (
        <div className="columns wide-first level">
          {maps}
          <div className="stack">{charts}</div>
        </div>
      ) : (
        <>
          {hasMap && <div className="columns level pair">{maps}</div>}
          <div className="columns wide-first level">{charts}</div>
        </>
      )}
      <Decisions run={run} network={network} answer={answer} terms={terms} />
      <PlanTabs
        run={run}
        network={network}
        terms={terms}
        course={course}
        tab={tab}
        colours={hasMap ? sides.at(-1)!.colours : undefined}
      />
    </>
  );
}

export function Result(props: Props): ReactNode {
  const query = useGraphql(INDICATORS, { id: props.run.id }, IMMUTABLE);
  const moved = useMoves(props.run);
  return (
    <Loaded query={query}>
      {({ run }) => (
        <Loaded query={moved}>
          {(moves) => run?.indicators && <ResultView {...props} indicators={run.indicators} moves={moves} />}
        </Loaded>
      )}
    </Loaded>
  );
}
