import type { ReactNode } from 'react';
import { partsInUse } from '../../model/costs.js';
import type { Costs } from '../../model/plan.js';
import { Meter } from '../charts/meter.js';
import { costPartName, signed } from '../ui/format.js';
import { BLUE, SLATE, VERMILION } from '../ui/palette.js';
import { roundedLike } from './terms.js';

interface Props {
  before: Costs;
  after: Costs;
  titles: [before: string, after: string];
}

/** The totals' bars are cut short, as the steps would else be too small to see. This share of the width is left to them. */
const STUB = 0.25;
const TOTAL_BAR = `linear-gradient(90deg, transparent, ${SLATE} 24px)`;

/** Without the one-off cost, so that a bridge from today spans the saving. */
export function runningCosts(costs: Costs): Costs {
  return { ...costs, total: costs.total - costs.change, change: 0 };
}

/** A waterfall from one total to the other: each part's bar starts where the one above ended. */
export function CostBridge({ before, after, titles }: Props): ReactNode {
  const parts = partsInUse(before, after);
  const format = roundedLike(Math.max(before.total, after.total));
  const levels = parts.reduce(
    (sums, part) => [...sums, sums.at(-1)! + after[part] - before[part]],
    [before.total],
  );
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  // Rounding noise between two equal plans must not be blown up to full width.
  const share = (level: number): number =>
    STUB + ((1 - STUB) * (level - low)) / Math.max(high - low, 1e-6 * high, 1e-9);
  return (
    <>
      <table className="tight bridge" aria-label="Cost parts">
        <thead>
          <tr>
            <th>Part</th>
            <td />
            <th className="number">Change</th>
            {titles.map((title) => (
              <th key={title} className="number">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr className="total">
            <th scope="row">{titles[0]}</th>
            <td className="bar">
              <Meter to={share(before.total)} colour={TOTAL_BAR} />
            </td>
            <td />
            <td className="number">{format(before.total)}</td>
            <td />
          </tr>
          {parts.map((part, step) => {
            const [start, end] = [share(levels[step]), share(levels[step + 1])];
            return (
              <tr key={part}>
                <th scope="row">{costPartName(part)}</th>
                <td className="bar">
                  <Meter
                    from={Math.min(start, end)}
                    to={Math.max(start, end)}
                    colour={end > start ? VERMILION : BLUE}
                  />
                </td>
                <td className="number">{signed(after[part] - before[part], format)}</td>
                <td className="number muted">{format(before[part])}</td>
                <td className="number muted">{format(after[part])}</td>
              </tr>
            );
          })}
          <tr className="total">
            <th scope="row">{titles[1]}</th>
            <td className="bar">
              <Meter to={share(after.total)} colour={TOTAL_BAR} />
            </td>
            <td className="number">{signed(after.total - before.total, format)}</td>
            <td />
            <td className="number">{format(after.total)}</td>
          </tr>
        </tbody>
      </table>
      <ul className="legend">
        <li>
          <i className="swatch" style={{ background: BLUE }} /> Costs less
        </li>
        <li>
          <i className="swatch" style={{ background: VERMILION }} /> Costs more
        </li>
        <li>
          <i className="swatch" style={{ background: SLATE }} /> Total, cut short at the left
        </li>
      </ul>
    </>
  );
}
