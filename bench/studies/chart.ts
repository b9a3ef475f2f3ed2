/** A study as two line charts side by side: the cost, and the number of DCs. */
import { scaleLinear, scaleLog } from 'd3-scale';
import { drawing, element, FAINT_INK, text, WIDTH } from './svg.js';

/** Null figures mark a point that has no plan. */
export interface Mark {
  x: number;
  cost: number | null;
  dcs: number | null;
}

export interface Chart {
  title: string;
  xLabel: string;
  /** Both axes. */
  logarithmic?: boolean;
  legendTitle?: string;
  series: { name: string; marks: Mark[] }[];
}

const PANEL = { left: 72, right: WIDTH / 2 - 26, top: 40, bottom: 260 };
/** From viridis, which keeps its order in grey and for colour-blind readers. */
const COLOURS = ['#440154', '#3b528b', '#21918c', '#5ec962', '#d9b600'];

export function drawChart(chart: Chart): string {
  const panels = [
    panel(chart, 'cost', 'Cost a period'),
    element('g', { transform: `translate(${WIDTH / 2})` }, panel(chart, 'dcs', 'Open DCs')),
  ];
  return chart.series.length > 1
    ? drawing(chart.title, 348, [...panels, legend(chart)])
    : drawing(chart.title, 316, panels);
}

function colourOf({ series }: Chart, index: number): string {
  return COLOURS[series.length > 2 ? index : 1 + 2 * index];
}

function panel(chart: Chart, figure: 'cost' | 'dcs', heading: string): string {
  const { left, right, top, bottom } = PANEL;
  const marks = chart.series.flatMap((series) => series.marks);
  const xs = [...new Set(marks.map(({ x }) => x))];
  const ys = marks.flatMap((mark) => mark[figure] ?? []);
  const scale = chart.logarithmic ? scaleLog : scaleLinear;
  const x = scale([Math.min(...xs), Math.max(...xs)], [left + 14, right - 14]);
  const [least, most] = [Math.min(...ys), Math.max(...ys)];
  const y = chart.logarithmic
    ? scaleLog([least / 1.2, most * 1.2], [bottom, top])
    : scaleLinear(figure === 'dcs' ? [0, most + 1] : [least, most], [bottom, top]).nice(5);
  const yTicks = chart.logarithmic
    ? y.ticks().filter((tick) => /^[125]/.test(String(tick)))
    : y.ticks(5).filter(Number.isInteger);
  const faint = { fill: FAINT_INK, 'font-size': 12 };

  const lines = chart.series.flatMap((series, index) => {
    const colour = colourOf(chart, index);
    // Counts often coincide, so each series is drawn a hair apart.
    const nudge =
      figure === 'dcs' && chart.series.length > 2 ? 2.5 * (index - (chart.series.length - 1) / 2) : 0;
    const dots = series.marks.flatMap((mark) =>
      mark[figure] === null ? [] : [{ cx: x(mark.x), cy: y(mark[figure]) - nudge }],
    );
    const points = dots.map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`).join(' ');
    return [
      element('polyline', { points, fill: 'none', stroke: colour, 'stroke-width': 2 }),
      ...dots.map((dot) => element('circle', { ...dot, r: 3, fill: colour })),
    ];
  });
  return [
    text(left, 22, heading, { 'font-weight': 600 }),
    ...yTicks.flatMap((tick) => [
      element('line', { x1: left, x2: right, y1: y(tick), y2: y(tick), stroke: '#e4e7eb' }),
      text(left - 8, y(tick) + 4, tick.toLocaleString('en-US'), { ...faint, 'text-anchor': 'end' }),
    ]),
    ...(chart.logarithmic || xs.every(Number.isInteger) ? xs : x.ticks(6)).map((tick) =>
      text(x(tick), bottom + 20, String(tick), { ...faint, 'text-anchor': 'middle' }),
    ),
    text((left + right) / 2, bottom + 42, chart.xLabel, { 'text-anchor': 'middle' }),
    ...marks
      .filter(({ cost }) => cost === null)
      .map((mark) =>
        text(0, 4, 'no plan', {
          ...faint,
          transform: `translate(${x(mark.x).toFixed(1)} ${bottom - 6}) rotate(-90)`,
        }),
      ),
    ...lines,
  ].join('\n');
}

function legend(chart: Chart): string {
  const [y, start] = [332, PANEL.left + 130];
  const step = chart.series.length > 2 ? 80 : 150;
  const keys = chart.series.flatMap(({ name }, index) => [
    element('rect', {
      x: start + index * step,
      y: y - 6,
      width: 20,
      height: 4,
      fill: colourOf(chart, index),
    }),
    text(start + index * step + 26, y, name),
  ]);
  return [text(PANEL.left, y, chart.legendTitle ?? '', { 'font-weight': 600 }), ...keys].join('\n');
}
