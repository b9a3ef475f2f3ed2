/** Panels for a study's results, and the drawing that sets two of them side by side. */
import { scaleLinear, scaleLog } from 'd3-scale';
import { drawing, element, FAINT_INK, INK, text, WIDTH } from './svg.js';

/** A null figure marks a point that has no plan. */
export type Series = { name: string; marks: { x: number; y: number | null }[] };

export interface Panel {
  heading: string;
  xLabel: string;
  series: Series[];
  /** What tells the series apart, where there are several. */
  seriesLabel?: string;
  /** Both axes. */
  logarithmic?: boolean;
  fromZero?: boolean;
}

const [LEFT, RIGHT, TOP, BOTTOM] = [64, WIDTH / 2 - 26, 44, 260];
const FAINT = { fill: FAINT_INK, 'font-size': 12 };
const CENTRED = { 'text-anchor': 'middle' };
/** From viridis, which keeps its order in grey and for colour-blind readers. */
const COLOURS = ['#440154', '#3b528b', '#21918c', '#5ec962', '#d9b600'];
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export function sideBySide(title: string, left: string, right: string): string {
  return drawing(title, 320, [left, element('g', { transform: `translate(${WIDTH / 2})` }, right)]);
}

function frame({ heading, xLabel }: Panel, parts: string[]): string {
  const label = text((LEFT + RIGHT) / 2, BOTTOM + 44, xLabel, CENTRED);
  return [text(LEFT, 24, heading, { 'font-weight': 600 }), label, ...parts].join('\n');
}

function colourOf({ series }: Panel, index: number): string {
  return COLOURS[series.length === 1 ? 1 : Math.round((index * (COLOURS.length - 1)) / (series.length - 1))];
}

export function lines(panel: Panel): string {
  const marks = panel.series.flatMap((series) => series.marks);
  const xs = [...new Set(marks.map(({ x }) => x))];
  const ys = marks.flatMap(({ y }) => y ?? []);
  const [least, most] = [Math.min(...ys), Math.max(...ys)];
  const x = (panel.logarithmic ? scaleLog : scaleLinear)([xs[0], Math.max(...xs)], [LEFT + 14, RIGHT - 14]);
  const y = panel.logarithmic
    ? scaleLog([least / 1.5, most * 1.2], [BOTTOM, TOP])
    : scaleLinear(panel.fromZero ? [0, most + 1] : [least, most], [BOTTOM, TOP]).nice(5);
  const yTicks = panel.logarithmic ? y.ticks().filter((tick) => /^[125]/.test(String(tick))) : y.ticks(5);
  const xTicks = panel.logarithmic || xs.every(Number.isInteger) ? xs : x.ticks(6);

  const curves = panel.series.flatMap((series, index) => {
    const colour = colourOf(panel, index);
    const dots = series.marks.flatMap((mark) => (mark.y === null ? [] : [{ cx: x(mark.x), cy: y(mark.y) }]));
    const points = dots.map(({ cx, cy }) => `${cx.toFixed(1)},${cy.toFixed(1)}`).join(' ');
    return [
      element('polyline', { points, fill: 'none', stroke: colour, 'stroke-width': 2 }),
      ...dots.map((dot) => element('circle', { ...dot, r: 3, fill: colour })),
    ];
  });
  const gaps = [...new Set(marks.filter((mark) => mark.y === null).map((mark) => x(mark.x).toFixed(1)))];
  return frame(panel, [
    ...yTicks.flatMap((tick) => [
      element('line', { x1: LEFT, x2: RIGHT, y1: y(tick), y2: y(tick), stroke: '#e4e7eb' }),
      text(LEFT - 8, y(tick) + 4, COMPACT.format(tick), { ...FAINT, 'text-anchor': 'end' }),
    ]),
    ...xTicks.map((tick) => text(x(tick), BOTTOM + 20, String(tick), { ...FAINT, ...CENTRED })),
    ...gaps.map((at) =>
      text(0, 4, 'no plan', { ...FAINT, transform: `translate(${at} ${BOTTOM - 6}) rotate(-90)` }),
    ),
    ...curves,
    ...(panel.series.length > 1 ? legend(panel) : []),
  ]);
}

/** In the top corner that the last series, which lies highest, leaves free. */
function legend(panel: Panel): string[] {
  const halo = { 'font-size': 12, stroke: 'white', 'stroke-width': 4, 'paint-order': 'stroke' };
  const ys = panel.series[panel.series.length - 1].marks.flatMap(({ y }) => y ?? []);
  const left = ys[0] < ys[ys.length - 1] ? LEFT + 6 : RIGHT - 170;
  const first = TOP + (panel.seriesLabel ? 30 : 14);
  const keys = panel.series.flatMap(({ name }, index) => {
    const y = first + 15 * (panel.series.length - 1 - index);
    return [
      element('rect', { x: left, y: y - 6, width: 16, height: 4, fill: colourOf(panel, index) }),
      text(left + 22, y, name, halo),
    ];
  });
  return panel.seriesLabel ? [text(left, TOP + 14, panel.seriesLabel, halo), ...keys] : keys;
}

/** A shaded table with a row for each series. Counts often coincide, and as lines they would hide each other. */
export function shadedTable(panel: Panel): string {
  const { series, seriesLabel = '' } = panel;
  const ys = series.flatMap(({ marks }) => marks.flatMap(({ y }) => y ?? []));
  const depth = scaleLog([Math.min(...ys), Math.max(...ys, 2 * Math.min(...ys))], [0.12, 1]);
  const [width, height] = [(RIGHT - LEFT) / series[0].marks.length, (BOTTOM - TOP) / series.length];
  const rows = series.flatMap(({ name, marks }, row) => {
    const top = BOTTOM - (row + 1) * height;
    const middle = top + height / 2 + 4;
    const cells = marks.flatMap(({ y }, column) => {
      const [x, shade] = [LEFT + column * width, y === null ? 0 : depth(y)];
      return [
        element('rect', {
          x,
          y: top,
          width: width - 2,
          height: height - 2,
          fill: COLOURS[1],
          'fill-opacity': shade,
        }),
        text(x + width / 2, middle, String(y ?? 'no plan'), {
          ...CENTRED,
          fill: shade > 0.65 ? 'white' : INK,
        }),
      ];
    });
    return [text(LEFT - 8, middle, name, { ...FAINT, 'text-anchor': 'end' }), ...cells];
  });
  return frame(panel, [
    text(0, 0, seriesLabel, { ...CENTRED, transform: `translate(20 ${(TOP + BOTTOM) / 2}) rotate(-90)` }),
    ...series[0].marks.map(({ x }, column) =>
      text(LEFT + (column + 0.5) * width, BOTTOM + 20, String(x), { ...FAINT, ...CENTRED }),
    ),
    ...rows,
  ]);
}
