import type { ReactNode } from 'react';
import { figure } from '../ui/format.js';
import { INK, SLATE } from '../ui/palette.js';
import type { Town } from './atlas.js';
import type { Frame } from './draw.js';
import { placeLabels } from './labels.js';
import { scaleBar } from './projection.js';

const LONGEST_BAR = 110;
const ALONG = { start: 0, middle: 0.5, end: 1 };

/** The names on a map, its scale and its credit. Screen readers get the DCs' names from their markers. */
export function Lettering({ frame, towns = [] }: { frame: Frame; towns?: Town[] }): ReactNode {
  const { width, height, view, scene } = frame;
  const { distance, pixels } = scaleBar(view, frame, scene.distanceUnit, Math.min(LONGEST_BAR, width / 4));
  return (
    <svg className="lettering" viewBox={`0 0 ${width} ${height}`} aria-hidden>
      {placeLabels(frame, towns).map(({ text, kind, at, anchor, box: [[left], [right, bottom]] }, index) => (
        <g key={index}>
          {kind === 'town' && <circle cx={at[0]} cy={at[1]} r={1.75} fill="#fff" stroke={SLATE} />}
          <text className={kind} x={left + ALONG[anchor] * (right - left)} y={bottom - 3} textAnchor={anchor}>
            {text}
          </text>
        </g>
      ))}
      <path d={`M12 ${height - 15}v5h${pixels}v-5`} fill="none" stroke={INK} />
      <text className="minor" x={18 + pixels} y={height - 9}>
        {`${figure(distance)} ${scene.distanceUnit}`}
      </text>
      <text className="credit" x={width - 6} y={height - 6} textAnchor="end">
        Natural Earth, GeoNames
      </text>
    </svg>
  );
}
