/** The classic studies of the shipped examples, and the manual's drawing of each. */
import { readFile } from 'node:fs/promises';
import { packagePath } from '../../src/paths.js';
import { type Api, axis, type AxisInput, type Point } from './api.js';
import { type Chart, drawChart, type Mark } from './chart.js';
import { drawNetworks } from './map.js';

const CORRELATION = 'Correlation between any two retailers';
const SPREAD = 'Standard deviation of the lead time, in days';

const correlations = (values: number[]): AxisInput => axis('CORRELATIONS', 'uniform', values);
const spreads = (values: number[]): AxisInput => axis('SUPPLY', 'leadTimeStdDev', values);
const steps = (first: number, last: number, per = 1): number[] =>
  Array.from({ length: last - first + 1 }, (_, step) => (first + step) / per);

function markOf({ values, costs, openDcCount }: Point): Mark {
  return { x: values.at(-1) as number, cost: costs?.total ?? null, dcs: openDcCount };
}

/** The last axis runs along x, and the one before it, if any, tells the series apart. */
function seriesOf(points: Point[]): Chart['series'] {
  const nameOf = ({ values }: Point): string => values.slice(0, -1).join();
  return [...new Set(points.map(nameOf))].map((name) => ({
    name,
    marks: points.filter((point) => nameOf(point) === name).map(markOf),
  }));
}

/** Gives each drawing with the name of its file, and prints how long each study took. */
export async function* classicStudies(api: Api): AsyncGenerator<[file: string, svg: string]> {
  const importExample = async (name: string): Promise<string> =>
    api.importScenario(JSON.parse(await readFile(packagePath(`examples/${name}.json`), 'utf8')));
  const [cities, pooling] = [await importExample('cities-18'), await importExample('pooling-150')];
  const sweep = async (scenarioId: string, name: string, ...axes: AxisInput[]): Promise<Point[]> => {
    const { points, seconds } = await api.sweep(scenarioId, name, axes);
    const unsettled = points.filter(({ outcome }) => outcome !== 'OPTIMAL' && outcome !== 'INFEASIBLE');
    if (unsettled.length > 0)
      throw new Error(`${name}: no proof at ${unsettled.map(({ values }) => values).join('; ')}.`);
    console.log(`${name}: ${points.length} points in ${seconds.toFixed(1)} s`);
    return points;
  };

  let title = 'Correlation';
  let points = await sweep(cities, title, correlations(steps(0, 10, 10)));
  yield ['correlation', drawChart({ title, xLabel: CORRELATION, series: seriesOf(points) })];
  const networks = [points[0], points[8]].map(async (point) => {
    const plan = await api.planOf(point);
    const cost = Math.round(plan.costs.total).toLocaleString('en-US');
    return { heading: `Correlation ${point.values[0]}: ${plan.openDcs.length} DCs, cost ${cost}`, plan };
  });
  yield [
    'networks',
    drawNetworks('The best networks at correlations of 0 and 0.8', await Promise.all(networks)),
  ];

  title = 'Lead-time spread';
  points = await sweep(cities, title, spreads(steps(0, 12, 4)));
  yield ['lead-time', drawChart({ title, xLabel: SPREAD, series: seriesOf(points) })];

  title = 'Correlation and lead-time spread';
  points = await sweep(cities, title, correlations(steps(0, 4, 5)), spreads(steps(0, 4, 4)));
  yield ['grid', drawChart({ title, xLabel: SPREAD, legendTitle: 'Correlation', series: seriesOf(points) })];

  title = 'Weights';
  points = await sweep(
    pooling,
    title,
    axis('PRODUCTS', 'inventoryWeight', [0.1, 0.3, 0.9, 2.7, 4.1]),
    axis('PRODUCTS', 'transportWeight', [0.001, 0.003, 0.012, 0.06, 0.36]),
  );
  yield [
    'weights',
    drawChart({
      title,
      xLabel: 'transportWeight',
      logarithmic: true,
      legendTitle: 'inventoryWeight',
      series: seriesOf(points),
    }),
  ];

  title = 'Capacity';
  points = await sweep(
    cities,
    title,
    axis('DCS', 'capacity', [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1], 'MULTIPLY'),
  );
  yield [
    'capacity',
    drawChart({ title, xLabel: "Capacity, as a share of the example's", series: seriesOf(points) }),
  ];

  const limits = [axis('SETTINGS', 'maxOpenDcs', steps(1, 5)), axis('SETTINGS', 'minOpenDcs', steps(5, 12))];
  const series: Chart['series'] = [];
  for (const limit of limits) {
    const name = limit.parameter.field;
    series.push({ name, marks: (await sweep(cities, name, limit)).map(markOf) });
  }
  yield [
    'dc-count',
    drawChart({ title: 'Number of DCs', xLabel: 'Limit on the number of DCs', legendTitle: 'Limit', series }),
  ];
}
