import type { ReactNode } from 'react';
import type { Costs } from '../../model/plan.js';
import { NONE, percent } from '../ui/format.js';
import { Figures } from '../ui/layout.js';
import { type Answer, headline, proof, worth } from './recommendation.js';
import { rounded, type Terms } from './terms.js';

type Item = [label: string, value: string, note?: ReactNode];

function figuresOf({ costs, baseline, indicators, warnings }: Answer, terms: Terms): Item[] {
  const today = baseline?.costs;
  const againstToday = (label: string, of: (costs: Costs) => number): Item => [
    label,
    rounded(of(costs)),
    <>
      {terms.costUnit}
      {today && <span>{rounded(of(today))} today</span>}
    </>,
  ];
  const { serviceLevel, servedShare } = indicators.plan;
  const isUnpriced = warnings.some(({ code }) => code === 'UNPRICED_FRESHNESS');
  const always: Item[] = [
    againstToday('Cost', ({ total, change }) => (today ? total - change : total)),
    againstToday(isUnpriced ? 'Waste, in part' : 'Waste', ({ spoilage, expiry }) => spoilage + expiry),
    [
      'Service',
      percent(serviceLevel),
      <>
        of cycles in stock
        <span>{servedShare === 1 ? 'All' : percent(servedShare)} demand served</span>
      </>,
    ],
  ];
  if (!baseline) return always;
  const { saving, oneOffCost, paybackPeriods } = baseline;
  const payback =
    !oneOffCost || saving === null ? NONE : paybackPeriods ? terms.span(paybackPeriods) : 'Never';
  return [
    ['Saving', rounded(saving), terms.costUnit],
    ['One-off cost', rounded(oneOffCost), terms.currency],
    ['Payback', payback, !oneOffCost && 'Nothing to pay back'],
    ...always,
  ];
}

/** What to do, what that is worth, and how sure it is. */
export function Summary({ answer, terms }: { answer: Answer; terms: Terms }): ReactNode {
  const { baseline, openDcs } = answer;
  const lists: [label: string, symbol: string, codes: string[]][] = baseline
    ? [
        ['Opens', 'opening', baseline.openedDcs],
        ['Closes', 'closing', baseline.closedDcs],
        ['Stays', 'open', baseline.keptDcs],
      ]
    : [['Open', 'open', openDcs]];
  return (
    <section className="card summary" aria-label="Recommendation">
      <h2>{headline(answer, terms)}</h2>
      <p>
        {worth(answer, terms)}{' '}
        <span className={answer.isOptimal ? 'muted' : 'unproved'}>{proof(answer)}</span>
      </p>
      <Figures items={figuresOf(answer, terms)} />
      <dl className="dc-lists">
        {lists.map(
          ([label, symbol, codes]) =>
            codes.length > 0 && (
              <div key={label}>
                <dt>
                  <i className={`symbol ${symbol}`} /> {label}
                </dt>
                <dd>{terms.dcs(codes, 24)}</dd>
              </div>
            ),
        )}
      </dl>
    </section>
  );
}
