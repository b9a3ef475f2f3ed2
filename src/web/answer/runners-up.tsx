import type { ReactNode } from 'react';
import type { Alternative, WithoutDc } from '../../analysis/decisions/alternatives.js';
import { finePercent, signed } from '../ui/format.js';
import { difference } from './difference.js';
import { PlainTable } from './plain-table.js';
import type { Answer } from './recommendation.js';
import { rounded, type Terms } from './terms.js';

interface Props {
  networks: Pick<Alternative, 'openDcs' | 'extraCost'>[];
  withoutEachDc: Pick<WithoutDc, 'dc' | 'openDcs' | 'extraCost' | 'reason'>[];
  isProved: boolean;
  answer: Answer;
  terms: Terms;
}

export function RunnersUp({ networks, withoutEachDc, isProved, answer, terms }: Props): ReactNode {
  const { openDcs: planned, costs } = answer;
  return (
    <>
      {!isProved && (
        <p className="unproved">The search stopped early, so cheaper networks may be missing here.</p>
      )}
      <div className="runners-up">
        {networks.length > 0 ? (
          <PlainTable
            label="Next best networks"
            rows={networks}
            columns={[
              { title: 'Next best', cell: ({ openDcs }) => difference(openDcs, planned, terms) },
              {
                title: 'Extra cost',
                unit: terms.costUnit,
                isNumber: true,
                cell: ({ extraCost }) => signed(extraCost, rounded),
              },
              {
                title: 'Share',
                unit: 'of the plan’s',
                isNumber: true,
                cell: ({ extraCost }) => finePercent(costs.total > 0 ? extraCost / costs.total : null),
              },
            ]}
          />
        ) : (
          <p>{isProved ? 'No other set of DCs keeps the rules.' : 'No other network was found.'}</p>
        )}
        <PlainTable
          label="What each DC is worth"
          rows={withoutEachDc}
          columns={[
            { title: 'To do without', cell: ({ dc }) => terms.dc(dc) },
            {
              title: 'Best network',
              cell: ({ openDcs, reason }) =>
                openDcs ? (
                  difference(openDcs, planned, terms)
                ) : (
                  <span className="muted">{terms.plain(reason ?? '')}</span>
                ),
            },
            {
              title: 'Extra cost',
              unit: terms.costUnit,
              isNumber: true,
              cell: ({ extraCost }) => extraCost !== null && signed(extraCost, rounded),
            },
          ]}
        />
      </div>
      <p className="note">
        A DC’s rent could rise by the extra cost of doing without it before you should walk away.
      </p>
    </>
  );
}
