import { area, curveStepAfter, line } from 'd3-shape';
import { ChartSpline } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { Plot, type Scales } from '../charts/plot.js';
import { costExtent, padded } from '../charts/range.js';
import { cellText, duration, figure, gapText } from '../ui/format.js';
import { BLUE, VERMILION } from '../ui/palette.js';
import { Empty } from '../ui/states.js';
import { Tooltip } from '../ui/tooltip.js';
import type { Sample } from './events.js';

const SERIES = [
  { field: 'incumbent', label: 'Best plan', colour: BLUE, dashes: undefined },
  { field: 'bound', label: 'Lower bound', colour: VERMILION, dashes: '5 3' },
] as const;

/** The first plans and bounds can be far off. They leave the frame, so that the closing of the gap can be seen. */
function costRange(samples: Sample[]): [number, number] {
  const valuesOf = (some: Sample[]): number[] =>
    some.flatMap(({ incumbent, bound }) => [incumbent, bound]).filter((value) => value !== null);
  const [all, last] = [valuesOf(samples), valuesOf(samples.slice(-1))];
  const [low, high] = [Math.min(...last), Math.max(...last)];
  const reach = Math.max(2 * (high - low), 0.03 * high);
  return padded(
    costExtent([Math.max(Math.min(...all), low - reach), Math.min(Math.max(...all), high + reach)]),
  );
}

export function Convergence({ samples, now }: { samples: Sample[]; now: Sample }): ReactNode {
  const [pointedAt, setPointedAt] = useState<number>();
  const clipId = useId();
  if (now.incumbent === null && now.bound === null)
    return <Empty icon={ChartSpline} title="No plan or bound to show" />;
  const points = [...samples.filter(({ seconds }) => seconds <= now.seconds), now];
  const pointed =
    pointedAt === undefined ? undefined : points.findLast(({ seconds }) => seconds <= pointedAt);

  const marks = ({ x, y }: Scales): ReactNode => {
    const [[left, right], [bottom, top]] = [x.range(), y.range()];
    const box = { x: left, y: top, width: right - left, height: bottom - top };
    // A line that ran millions of pixels out of the frame would be slow to dash.
    const level = (value: number | null): number => Math.max(top - 9, Math.min(bottom + 9, y(value ?? 0)));
    const time = ({ seconds }: Sample): number => x(seconds);
    const gap = area<Sample>(
      time,
      ({ bound }) => level(bound),
      ({ incumbent }) => level(incumbent),
    )
      .defined(({ incumbent, bound }) => incumbent !== null && bound !== null)
      .curve(curveStepAfter);
    return (
      <>
        <clipPath id={clipId}>
          <rect {...box} />
        </clipPath>
        <g clipPath={`url(#${clipId})`}>
          <path d={gap(points) ?? ''} fill={BLUE} opacity={0.08} />
          {SERIES.map(({ field, colour, dashes }) => {
            const path = line<Sample>(time, (sample) => level(sample[field]))
              .defined((sample) => sample[field] !== null)
              .curve(curveStepAfter);
            return (
              <path
                key={field}
                className="series"
                d={path(points) ?? ''}
                stroke={colour}
                strokeDasharray={dashes}
              />
            );
          })}
        </g>
        {SERIES.map(
          ({ field, colour }) =>
            now[field] !== null && (
              <circle key={field} cx={right} cy={level(now[field])} r={3.5} fill={colour} />
            ),
        )}
        {pointed && <line className="baseline" x1={x(pointedAt!)} x2={x(pointedAt!)} y1={top} y2={bottom} />}
        <rect
          {...box}
          fill="transparent"
          onPointerMove={({ clientX, currentTarget }) =>
            setPointedAt(x.invert(left + clientX - currentTarget.getBoundingClientRect().left))
          }
          onPointerLeave={() => setPointedAt(undefined)}
        />
      </>
    );
  };
  return (
    <>
      <Plot
        label="The best plan and the lower bound over time"
        x={{ domain: [0, now.seconds || 1], format: (seconds) => `${cellText(seconds)} s` }}
        y={{ domain: costRange(points) }}
        overlay={(scales) =>
          pointed && (
            <Tooltip
              x={scales.x(pointedAt!)}
              y={12}
              within={scales}
              title={`After ${duration(pointedAt!)}`}
              facts={[
                ['Best plan', figure(pointed.incumbent)],
                ['Lower bound', figure(pointed.bound)],
                ['Gap', gapText(pointed.gap)],
              ]}
            />
          )
        }
      >
        {marks}
      </Plot>
      <ul className="legend">
        {SERIES.map(({ label, colour, dashes }) => (
          <li key={label}>
            <i className="stroke" style={{ borderColor: colour, borderStyle: dashes ? 'dashed' : 'solid' }} />{' '}
            {label}
          </li>
        ))}
      </ul>
    </>
  );
}
