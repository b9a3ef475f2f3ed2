import type { ReactNode } from 'react';
import { partsInUse } from '../../model/costs.js';
import type { Costs } from '../../model/plan.js';
import { Meter } from '../charts/meter.js';
import { costPartName, formatFor, percent } from '../ui/format.js';

interface Props {
  costs: Costs;
  today?: Costs | null;
  format?(value: number): string;
}

export function CostParts({ costs, today, format = formatFor([costs.total]) }: Props): ReactNode {
  const parts = partsInUse(costs, today);
  const largest = Math.max(0, ...parts.map((part) => costs[part])) || 1;
  return (
    <table className="tight" aria-label="Cost parts">
      {today && (
        <thead>
          <tr>
            <th colSpan={2}>Part</th>
            <th className="number">Plan</th>
            <th className="number">Share</th>
            <th className="number">Today</th>
          </tr>
        </thead>
      )}
      <tbody>
        {parts.map((part) => (
          <tr key={part}>
            <th scope="row">{costPartName(part)}</th>
            <td className="bar">
              <Meter to={costs[part] / largest} />
            </td>
            <td className="number">{format(costs[part])}</td>
            <td className="number muted">{percent(costs.total > 0 ? costs[part] / costs.total : null)}</td>
            {today && <td className="number">{format(today[part])}</td>}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colSpan={2}>
            Total
          </th>
          <td className="number">{format(costs.total)}</td>
          <td />
          {today && <td className="number">{format(today.total)}</td>}
        </tr>
      </tfoot>
    </table>
  );
}
