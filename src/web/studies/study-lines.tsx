import { line } from 'd3-shape';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { describeParameter } from '../changes/change-form.js';
import { Plot, type Scales } from '../charts/plot.js';
import { costExtent, padded } from '../charts/range.js';
import { BLUE, SLATE } from '../ui/palette.js';
import { isActive } from '../ui/status.js';
import { Tooltip } from '../ui/tooltip.js';
import { absenceOf, labelsOf, type Measure, type Study } from './study.js';

export function StudyLines({
  study: {
    axes: [axis],
    points,
  },
  measure,
}: {
  study: Study;
  measure: Measure;
}): ReactNode {
  const [, navigate] = useLocation();
  const [pointedIndex, setPointed] = useState<number>();
  const labels = labelsOf(axis);
  // Values that are not all numbers, such as a status, stand at equal distances.
  const isNumeric = axis.values.every((value) => typeof value === 'number');
  const dots = points
    .map((point, index) => ({
      point,
      label: labels[index],
      at: isNumeric ? Number(axis.values[index]) : index,
      value: measure.of(point),
    }))
    .sort((a, b) => a.at - b.at);
  type Dot = (typeof dots)[number];
  const values = dots.flatMap(({ value }) => value ?? []);
  const known = values.length > 0 ? values : [0];
  const domain = padded(
    measure.isWhole ? [Math.min(...known) - 0.4, Math.max(...known) + 0.4] : costExtent(known),
  );
  const heightOf = ({ value }: Dot, { y }: Scales): number => (value === null ? y.range()[0] : y(value));
  const pointed = dots.find(({ point }) => point.index === pointedIndex);

  const marks = (scales: Scales): ReactNode => {
    const path = line<Dot>(
      ({ at }) => scales.x(at),
      (dot) => heightOf(dot, scales),
    ).defined(({ value }) => value !== null);
    return (
      <>
        <path className="series" d={path(dots) ?? ''} stroke={BLUE} />
        {dots.map((dot) => {
          const { point, label, at, value } = dot;
          if (isActive(point.status)) return null;
          const href = point.run ? `/runs/${point.run.id}` : undefined;
          const [enter, leave] = [() => setPointed(point.index), () => setPointed(undefined)];
          return (
            <a
              key={point.index}
              href={href}
              aria-label={`${label}: ${value === null ? absenceOf(point) : measure.describe(value)}`}
              onPointerEnter={enter}
              onFocus={enter}
              onPointerLeave={leave}
              onBlur={leave}
              onClick={(event) => {
                if (!href || event.ctrlKey || event.metaKey || event.shiftKey) return;
                event.preventDefault();
                navigate(href);
              }}
            >
              <g transform={`translate(${scales.x(at)}, ${heightOf(dot, scales)})`}>
                <circle r={14} className="target" />
                {value === null ? (
                  <path className="series" d="M-4-4 4 4M-4 4 4-4" stroke={SLATE} />
                ) : (
                  <circle
                    r={4.5}
                    fill={point.outcome === 'OPTIMAL' ? BLUE : 'white'}
                    stroke={BLUE}
                    strokeWidth={2}
                  />
                )}
              </g>
            </a>
          );
        })}
      </>
    );
  };
  const ticks = [...new Set(dots.map(({ at }) => at))];
  return (
    <>
      <Plot
        label={measure.title}
        x={{
          domain: padded(ticks, 0.04),
          ticks,
          format: (tick) => dots.find(({ at }) => at === tick)!.label,
          title: describeParameter(axis.parameter),
        }}
        y={{ domain, isWhole: measure.isWhole, ticks: values.length > 0 ? undefined : [] }}
        overlay={(scales) =>
          pointed && (
            <Tooltip
              x={scales.x(pointed.at)}
              y={heightOf(pointed, scales)}
              within={scales}
              title={pointed.label}
              facts={[
                [
                  measure.title,
                  pointed.value === null ? absenceOf(pointed.point) : measure.format(pointed.value),
                ],
              ]}
            />
          )
        }
      >
        {marks}
      </Plot>
      {points.some(({ status, outcome }) => !isActive(status) && outcome !== 'OPTIMAL') && (
        <ul className="legend">
          <li>● Proved best</li>
          <li>○ Best found</li>
          <li>✕ No plan</li>
        </ul>
      )}
    </>
  );
}
