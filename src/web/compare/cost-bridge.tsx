import type { ReactNode } from 'react';
import { Meter } from '../charts/meter.js';
import { costPartName, formatFor, signed } from '../ui/format.js';
import { BLUE, INK, VERMILION } from '../ui/palette.js';

interface Delta {
  part: string;
  before: number;
  after: number;
  change: number;
}

/** A waterfall: each part's bar starts where the one above ended, and together they make the total's. */
export function CostBridge({ costs: [total, ...all] }: { costs: Delta[] }): ReactNode {
  const parts = all.filter(({ before, after }) => before !== 0 || after !== 0);
  const format = formatFor([total.before, total.after]);
  const levels = parts.reduce((sums, { change }) => [...sums, sums.at(-1)! + change], [0]);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  // Rounding noise between two equal plans must not be blown up to full width.
  const share = (level: number): number => (level - low) / Math.max(high - low, 1e-6 * total.before, 1e-9);
  const row = ({ part, before, after, change }: Delta, start: number, colour: string): ReactNode => (
    <tr key={part}>
      <th scope="row">{costPartName(part)}</th>
      <td className="number">{format(before)}</td>
      <td className="number">{format(after)}</td>
      <td className="number">{signed(change, format)}</td>
      <td className="bar bridge">
        <Meter
          from={share(Math.min(start, start + change))}
          to={share(Math.max(start, start + change))}
          colour={colour}
        />
      </td>
    </tr>
  );
  return (
    <>
      <table className="tight" aria-label="Cost parts">
        <thead>
          <tr>
            <th>Part</th>
            <th className="number">Before</th>
            <th className="number">After</th>
            <th className="number">Change</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {parts.map((delta, index) => row(delta, levels[index], delta.change > 0 ? VERMILION : BLUE))}
        </tbody>
        <tfoot>{row(total, 0, INK)}</tfoot>
      </table>
      <ul className="legend">
        <li>
          <i className="swatch" style={{ background: BLUE }} /> Costs less
        </li>
        <li>
          <i className="swatch" style={{ background: VERMILION }} /> Costs more
        </li>
      </ul>
    </>
  );
}
