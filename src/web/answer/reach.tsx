import type { ReactNode } from 'react';
import type { Indicators, RunIndicators } from '../../analysis/indicators.js';
import { Meter } from '../charts/meter.js';
import { figure, percent, tenths } from '../ui/format.js';
import { BLUE, SLATE } from '../ui/palette.js';
import { rounded, type Terms } from './terms.js';

/** The share of demand within each distance of its DC. */
export function Reach({ indicators, terms }: { indicators: RunIndicators; terms: Terms }): ReactNode {
  const { distanceBands, plan, today } = indicators;
  const sides = [
    ...(today ? [{ ...today, title: 'Today', colour: SLATE }] : []),
    { ...plan, title: 'Plan', colour: BLUE },
  ];
  const cells = (textOf: (side: Indicators) => string): ReactNode =>
    sides.map((side) => (
      <td key={side.title} className="number">
        {textOf(side)}
      </td>
    ));
  return (
    <table className="tight reach" aria-label="Demand by distance">
      <thead>
        <tr>
          <th colSpan={2}>Within</th>
          {sides.map(({ title, colour }) => (
            <th key={title} className="number">
              <i className="swatch" style={{ background: colour }} /> {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {distanceBands.map((distance, band) => (
          <tr key={band}>
            <th scope="row">{`${figure(distance)} ${terms.distanceUnit}`}</th>
            <td className="bar">
              {sides.map(({ title, sharesWithin, colour }) => (
                <Meter key={title} to={sharesWithin[band]} colour={colour} />
              ))}
            </td>
            {cells(({ sharesWithin }) => percent(sharesWithin[band]))}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colSpan={2}>
            Mean distance
          </th>
          {cells(({ meanDistance }) => `${rounded(meanDistance)} ${terms.distanceUnit}`)}
        </tr>
        {sides.some(({ meanAgeDays }) => meanAgeDays) && (
          <tr>
            <th scope="row" colSpan={2}>
              Mean age on arrival
            </th>
            {cells(({ meanAgeDays }) => `${tenths(meanAgeDays)} days`)}
          </tr>
        )}
      </tfoot>
    </table>
  );
}
