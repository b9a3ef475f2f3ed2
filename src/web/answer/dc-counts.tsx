import type { ReactNode } from 'react';
import type { DcCount } from '../../analysis/dc-counts.js';
import { sum } from '../../model/costs.js';
import type { CostPart } from '../../model/plan.js';
import { signed } from '../ui/format.js';
import { CATEGORIES } from '../ui/palette.js';
import { difference } from './difference.js';
import { PlainTable } from './plain-table.js';
import type { Answer } from './recommendation.js';
import { roundedLike, type Terms } from './terms.js';

const GROUPS: { name: string; colour: string; parts: CostPart[] }[] = [
  { name: 'DCs', colour: CATEGORIES[5], parts: ['fixed', 'handling', 'change'] },
  { name: 'Transport', colour: CATEGORIES[6], parts: ['transport'] },
  { name: 'Stock', colour: CATEGORIES[2], parts: ['ordering', 'cycleStock', 'safetyStock'] },
  { name: 'Waste and unserved', colour: CATEGORIES[4], parts: ['spoilage', 'expiry', 'unserved'] },
];

function absenceOf({ status, outcome }: DcCount): string {
  if (status === 'QUEUED' || status === 'RUNNING') return 'Searching…';
  return outcome === 'INFEASIBLE' ? 'No plan keeps the rules' : 'No plan was found';
}

interface Props {
  counts: DcCount[];
  answer: Answer;
  terms: Terms;
  linkTo?(runId: string, text: string): ReactNode;
}

export function DcCounts({ counts, answer, terms, linkTo }: Props): ReactNode {
  const most = Math.max(...counts.map(({ costs }) => costs?.total ?? 0)) || 1;
  const format = roundedLike(answer.costs.total);
  const network = (row: DcCount): ReactNode => {
    if (!row.openDcs) return <span className="muted">{absenceOf(row)}</span>;
    const text =
      difference(row.openDcs, answer.openDcs, terms) +
      (row.outcome === 'OPTIMAL' ? '' : ' (not proved best)');
    return linkTo?.(row.runId!, text) ?? text;
  };
  return (
    <>
      <PlainTable
        label="Cost by number of DCs"
        rows={counts}
        columns={[
          { title: 'DCs', cell: ({ count }) => count },
          {
            title: 'Parts',
            cell: ({ costs }) =>
              costs && (
                <span className="stacked" aria-hidden>
                  {GROUPS.map(({ name, colour, parts }) => (
                    <i
                      key={name}
                      style={{
                        width: `${(100 * sum(parts, (part) => costs[part])) / most}%`,
                        background: colour,
                      }}
                    />
                  ))}
                </span>
              ),
          },
          { title: 'Cost', unit: terms.costUnit, isNumber: true, cell: ({ costs }) => format(costs?.total) },
          {
            title: 'Over the plan',
            unit: terms.costUnit,
            isNumber: true,
            cell: ({ costs }) => costs && signed(costs.total - answer.costs.total, format),
          },
          { title: 'Network', cell: network },
        ]}
      />
      <ul className="legend">
        {GROUPS.map(({ name, colour }) => (
          <li key={name}>
            <i className="swatch" style={{ background: colour }} /> {name}
          </li>
        ))}
      </ul>
    </>
  );
}
