import type { ReactNode } from 'react';
import { COST_PARTS, type Costs } from '../../model/plan.js';
import { Meter } from '../charts/meter.js';
import { formatFor, percent, words } from '../ui/format.js';

export function CostParts({ costs }: { costs: Costs }): ReactNode {
  const format = formatFor([costs.total]);
  const largest = Math.max(...COST_PARTS.map((part) => costs[part])) || 1;
  return (
    <table className="tight" aria-label="Cost parts">
      <tbody>
        {COST_PARTS.map((part) => (
          <tr key={part}>
            <th scope="row">{words(part)}</th>
            <td className="bar">
              <Meter to={costs[part] / largest} />
            </td>
            <td className="number">{format(costs[part])}</td>
            <td className="number muted">{percent(costs.total > 0 ? costs[part] / costs.total : null)}</td>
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
        </tr>
      </tfoot>
    </table>
  );
}
