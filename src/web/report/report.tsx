import type { ReactNode } from 'react';
import type { ReportContent } from '../../files/export/report.js';
import { countOf } from '../../scenario/messages/wording.js';
import { chartsOf } from '../answer/charts.js';
import { DcCounts } from '../answer/dc-counts.js';
import { type Answer, TOTALS_NOTE } from '../answer/recommendation.js';
import { planFailures, Regrets, regretsNote } from '../answer/regrets.js';
import { RunnersUp } from '../answer/runners-up.js';
import { sidesOf } from '../answer/sides.js';
import { Summary } from '../answer/summary.js';
import { type Named, Terms } from '../answer/terms.js';
import { warningsOf } from '../answer/warnings.js';
import type { Change } from '../api/fragments.js';
import { describeChange } from '../changes/change-form.js';
import { canBeMapped } from '../map/places.js';
import type { Mapped } from '../map/scene.js';
import { whole } from '../ui/format.js';
import { Assumptions } from './assumptions.js';
import { OpenDcs } from './open-dcs.js';
import { Played } from './played.js';
import { Section } from './section.js';
import { type Atlas, StillMap } from './still-map.js';

/** In pixels, inside the margins of A4 and the maps' frames. */
const MAP_WIDTH = { alone: 678, paired: 333 };
/** Beside warnings, lower maps still fit on the first page. */
const MAP_HEIGHT = { full: 520, low: 400 };
const MOST_WARNINGS = 4;
const DATE = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });

function originOf({ run, solvedAt }: ReportContent): string {
  const changes = (run?.changes ?? []).map(({ parameter, value = null, ...rest }) =>
    describeChange({
      ...rest,
      value,
      parameter: { ...parameter, table: parameter.table.toUpperCase() },
    } as Change),
  );
  return [DATE.format(new Date(solvedAt)), ...(run ? [`Revision ${run.revision}`] : []), ...changes].join(
    ' · ',
  );
}

export function Report({
  content,
  network,
  atlas,
}: {
  content: ReportContent;
  network: Mapped & Named;
  atlas: Atlas;
}): ReactNode {
  const { scenario, plan, baseline, indicators, runnersUp, stress, dcCounts, simulation, run } = content;
  const terms = new Terms(network, indicators.daysPerPeriod);
  const answer: Answer = {
    costs: plan.costs,
    warnings: plan.warnings,
    openDcs: plan.openDcs.map(({ dc }) => dc),
    baseline,
    moves: baseline?.moves ?? [],
    indicators,
    isOptimal: content.outcome === 'OPTIMAL',
    gap: content.gap,
  };
  const unserved = plan.unserved.map(({ retailer }) => retailer);
  const sides = canBeMapped(network)
    ? sidesOf(network, answer, { assignments: plan.assignments, unserved })
    : [];
  const warnings = warningsOf(plan, baseline, terms);
  // A reader who stops at the first page must still learn what the further tests found against the plan.
  const doubts = [
    stress && planFailures(stress, answer, terms),
    simulation?.verdict?.holds === false && simulation.verdict.lines[0],
  ].filter((doubt) => typeof doubt === 'string');
  if (doubts.length > 0) warnings.push({ title: 'From the tests below', messages: doubts });
  const size = {
    width: MAP_WIDTH[baseline ? 'paired' : 'alone'],
    height: MAP_HEIGHT[warnings.length > 0 ? 'low' : 'full'],
  };
  return (
    <main>
      <header>
        <p className="note">Distribution network · {originOf(content)}</p>
        <h1>{scenario.name}</h1>
        {scenario.description && <p className="muted">{scenario.description}</p>}
      </header>
      <Summary answer={answer} terms={terms} />
      {warnings.map(({ title, messages }) => (
        <aside key={title}>
          <strong>{title}</strong>
          <ul>
            {messages.slice(0, MOST_WARNINGS).map((message, index) => (
              <li key={index}>{message}</li>
            ))}
            {messages.length > MOST_WARNINGS && (
              <li>The plan’s workbook has {whole(messages.length - MOST_WARNINGS)} more.</li>
            )}
          </ul>
        </aside>
      ))}
      <div className="maps">
        {sides.map((side) => (
          <figure key={side.title}>
            <figcaption>
              <strong>{side.title}</strong> <span className="note">{countOf(side.colours.size, 'DC')}</span>
            </figcaption>
            <StillMap side={side} network={network} atlas={atlas} size={size} />
          </figure>
        ))}
      </div>
      {chartsOf(answer, terms).map(({ title, note, chart }) => (
        <Section key={title} title={title} note={note}>
          {chart}
        </Section>
      ))}
      <Section title="The plan’s DCs">
        <OpenDcs plan={plan} terms={terms} />
      </Section>
      {runnersUp && (
        <Section title="Runners-up" note={TOTALS_NOTE}>
          <RunnersUp
            networks={runnersUp.alternatives}
            withoutEachDc={runnersUp.withoutEachDc}
            isProved={runnersUp.alternativesProved}
            answer={answer}
            terms={terms}
          />
        </Section>
      )}
      {stress && (
        <Section title="Stress test" note={regretsNote(terms)}>
          <Regrets stress={stress} answer={answer} terms={terms} />
        </Section>
      )}
      {dcCounts && dcCounts.length > 0 && (
        <Section title="Cost against the number of DCs" note={TOTALS_NOTE}>
          <DcCounts counts={dcCounts} answer={answer} terms={terms} />
        </Section>
      )}
      {simulation && <Played simulation={simulation} terms={terms} />}
      <Assumptions content={content} terms={terms} />
      <footer className="note">
        Made with Larder{run && `, from run ${run.id}`}. Figures are rounded, so parts may not add up.
        {sides.length > 0 && ' Outlines are from Natural Earth, and towns from GeoNames (CC BY 4.0).'}
      </footer>
    </main>
  );
}
