/** The frame that the line charts share: its size, grid and axes. */
import { type ScaleLinear, scaleLinear } from 'd3-scale';
import { type ReactNode, useRef } from 'react';
import { type Size, useSize } from '../ui/hooks.js';

export type Scale = ScaleLinear<number, number>;

export interface Axis {
  domain: [number, number];
  /** By default, round numbers. */
  ticks?: number[];
  isWhole?: boolean;
  format?(value: number): string;
  title?: string;
}

export interface Scales extends Size {
  x: Scale;
  y: Scale;
}

interface Props {
  label: string;
  x: Axis;
  y: Axis;
  /** The marks, in SVG. */
  children(scales: Scales): ReactNode;
  /** What lies above them in HTML, such as a tooltip. */
  overlay(scales: Scales): ReactNode;
}

const MARGIN = { top: 10, right: 20, bottom: 26, left: 56 };
const TITLE_HEIGHT = 20;

/** As few decimals as write every tick exactly, and the same number on each: 2.40M, 2.42M. */
function tickFormat(ticks: number[]): (value: number) => string {
  const largest = Math.max(1, ...ticks.map(Math.abs));
  const unit = 1000 ** Math.min(4, Math.floor(Math.log10(largest) / 3));
  const digits = Math.max(
    0,
    ...ticks.map((tick) => (tick / unit).toFixed(8).replace(/^.*\.|0+$/g, '').length),
  );
  return new Intl.NumberFormat('en-US', {
    notation: 'compact',
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  }).format;
}

/** A tick that would come closer to the one before than `spacing` pixels is left out. */
function ticksOf(
  { ticks, isWhole, format }: Axis,
  scale: Scale,
  spacing: number,
): [value: number, text: string][] {
  const [start, end] = scale.range();
  const wanted = ticks ?? scale.ticks(Math.max(2, Math.abs(end - start) / (2 * spacing)));
  const values: number[] = [];
  for (const value of wanted) {
    const isCrowded = values.length > 0 && Math.abs(scale(value) - scale(values.at(-1)!)) < spacing;
    if (!isCrowded && (!isWhole || Number.isInteger(value))) values.push(value);
  }
  const write = format ?? tickFormat(values);
  return values.map((value) => [value, write(value)]);
}

export function Plot({ label, x: across, y: up, children, overlay }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const floor = height - MARGIN.bottom - (across.title ? TITLE_HEIGHT : 0);
  const x = scaleLinear(across.domain, [MARGIN.left, width - MARGIN.right]);
  const y = scaleLinear(up.domain, [floor, MARGIN.top]);
  const scales = { x, y, width, height };
  return (
    <div ref={frame} className="plot">
      {width > 0 && (
        <>
          <svg width={width} height={height} role="group" aria-label={label}>
            {ticksOf(up, y, 20).map(([value, text]) => (
              <g key={value} transform={`translate(0, ${y(value)})`}>
                <line className="gridline" x1={MARGIN.left} x2={width - MARGIN.right} />
                <text x={MARGIN.left - 8} dy="0.32em" textAnchor="end">
                  {text}
                </text>
              </g>
            ))}
            <line className="baseline" x1={MARGIN.left} x2={width - MARGIN.right} y1={floor} y2={floor} />
            {ticksOf(across, x, 48).map(([value, text]) => (
              <text key={value} x={x(value)} y={floor + 18} textAnchor="middle">
                {text}
              </text>
            ))}
            <text x={(MARGIN.left + width - MARGIN.right) / 2} y={height - 4} textAnchor="middle">
              {across.title}
            </text>
            {children(scales)}
          </svg>
          {overlay(scales)}
        </>
      )}
    </div>
  );
}
