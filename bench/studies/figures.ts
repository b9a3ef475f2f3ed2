/** What is drawn of a study. Its last axis runs along x, and the one before it, if any, tells the series apart. */
import type { Costs } from '../../src/model/plan.js';
import type { Point } from './api.js';
import { lines, type Panel, type Series, shadedTable, sideBySide } from './chart.js';

type Labels = Pick<Panel, 'xLabel' | 'seriesLabel' | 'logarithmic'>;

const COST_GROUPS: [string, (costs: Costs) => number][] = [
  ['Ordering and stock', ({ ordering, cycleStock, safetyStock }) => ordering + cycleStock + safetyStock],
  ['Fixed', ({ fixed }) => fixed],
  ['Transport and spoilage', ({ transport, spoilage }) => transport + spoilage],
];

function marksOf(points: Point[], figure: (point: Point) => number | null): Series['marks'] {
  return points.map((point) => ({ x: point.values.at(-1) as number, y: figure(point) }));
}

function seriesOf(points: Point[], figure: (point: Point) => number | null): Series[] {
  const nameOf = ({ values }: Point): string => values.slice(0, -1).join();
  return [...new Set(points.map(nameOf))].map((name) => ({
    name,
    marks: marksOf(
      points.filter((point) => nameOf(point) === name),
      figure,
    ),
  }));
}

function totalCost(points: Point[], labels: Labels): string {
  const series = seriesOf(points, ({ costs }) => costs?.total ?? null);
  return lines({ ...labels, heading: 'Cost a period', series });
}

export function costAndDcs(title: string, points: Point[], labels: Labels): string {
  const series = seriesOf(points, ({ openDcCount }) => openDcCount);
  const dcs = { ...labels, heading: 'Open DCs', series, fromZero: true };
  return sideBySide(title, totalCost(points, labels), series.length > 1 ? shadedTable(dcs) : lines(dcs));
}

export function costAndParts(title: string, points: Point[], labels: Labels): string {
  const series = COST_GROUPS.map(([name, sum]) => ({
    name,
    marks: marksOf(points, ({ costs }) => costs && sum(costs)),
  }));
  const parts = lines({ ...labels, heading: 'Its parts', series, fromZero: true });
  return sideBySide(title, totalCost(points, labels), parts);
}
