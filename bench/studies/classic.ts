/** The classic studies of the shipped examples, and the manual's drawing of each. */
import { readFile } from 'node:fs/promises';
import { packagePath } from '../../src/system/paths.js';
import { type Api, axis, type AxisInput, type Point } from './api.js';
import { costAndDcs, costAndParts } from './figures.js';
import { drawNetworks } from './map.js';

type Drawing = [file: string, svg: string];

/** first / per, and so on up to last / per. */
function steps(first: number, last: number, per = 1): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => (first + step) / per);
}

async function importExample(api: Api, name: string): Promise<string> {
  return api.importScenario(JSON.parse(await readFile(packagePath(`examples/${name}.json`), 'utf8')));
}

/** Prints how long the study took. A point without a proof has no place in the manual. */
async function sweep(api: Api, scenarioId: string, name: string, ...axes: AxisInput[]): Promise<Point[]> {
  const { points, seconds } = await api.sweep(scenarioId, name, axes);
  const unsettled = points.filter(({ outcome }) => outcome !== 'OPTIMAL' && outcome !== 'INFEASIBLE');
  if (unsettled.length > 0) {
    throw new Error(`${name}: no proof at ${unsettled.map(({ values }) => values).join('; ')}.`);
  }
  console.log(`${name}: ${points.length} points in ${seconds.toFixed(1)} s`);
  return points;
}

async function* correlation(api: Api, cities: string): AsyncGenerator<Drawing> {
  const title = 'Correlation';
  const points = await sweep(api, cities, title, axis('CORRELATIONS', 'uniform', steps(0, 10, 10)));
  yield ['correlation', costAndDcs(title, points, { xLabel: 'Correlation between any two retailers' })];

  const networks = [points[0], points[8]].map(async (point) => {
    const plan = await api.planOf(point);
    const cost = Math.round(plan.costs.total).toLocaleString('en-US');
    return { heading: `Correlation ${point.values[0]}: ${plan.openDcs.length} DCs, cost ${cost}`, plan };
  });
  yield [
    'networks',
    drawNetworks('The best networks at correlations of 0 and 0.8', await Promise.all(networks)),
  ];
}

async function leadTime(api: Api, cities: string): Promise<Drawing> {
  const title = 'Lead-time spread';
  const points = await sweep(api, cities, title, axis('SUPPLY', 'leadTimeStdDev', steps(0, 10, 2)));
  return ['lead-time', costAndDcs(title, points, { xLabel: 'Standard deviation of the lead time, in days' })];
}

async function grid(api: Api, cities: string): Promise<Drawing> {
  const title = 'Correlation and lead-time spread';
  const correlations = axis('CORRELATIONS', 'uniform', steps(0, 4, 5));
  const spreads = axis('SUPPLY', 'leadTimeStdDev', steps(0, 4), 'MULTIPLY');
  const labels = { xLabel: "Lead-time spread, as a multiple of the example's", seriesLabel: 'Correlation' };
  return ['grid', costAndDcs(title, await sweep(api, cities, title, correlations, spreads), labels)];
}

async function weights(api: Api, pooling: string): Promise<Drawing> {
  const title = 'Weights';
  const inventory = axis('PRODUCTS', 'inventoryWeight', [0.1, 0.3, 0.9, 2.7, 4.1]);
  const transport = axis('PRODUCTS', 'transportWeight', [0.001, 0.003, 0.012, 0.06, 0.36]);
  const labels = { xLabel: 'transportWeight', seriesLabel: 'inventoryWeight', logarithmic: true };
  return ['weights', costAndDcs(title, await sweep(api, pooling, title, inventory, transport), labels)];
}

async function capacity(api: Api, cities: string): Promise<Drawing> {
  const title = 'Capacity';
  const shares = [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1];
  const points = await sweep(api, cities, title, axis('DCS', 'capacity', shares, 'MULTIPLY'));
  return ['capacity', costAndDcs(title, points, { xLabel: "Capacity, as a share of the example's" })];
}

/** The example is best with five DCs, so an upper limit fixes a smaller number and a lower limit a larger one. */
async function dcCount(api: Api, cities: string): Promise<Drawing> {
  const points = [
    ...(await sweep(api, cities, 'Few DCs', axis('SETTINGS', 'maxOpenDcs', steps(1, 5)))),
    ...(await sweep(api, cities, 'Many DCs', axis('SETTINGS', 'minOpenDcs', steps(6, 12)))),
  ];
  return ['dc-count', costAndParts('Number of DCs', points, { xLabel: 'Open DCs' })];
}

export async function* classicStudies(api: Api): AsyncGenerator<Drawing> {
  const cities = await importExample(api, 'cities-18');
  // First, so that its time is that of a server which has solved nothing yet.
  yield await grid(api, cities);
  yield* correlation(api, cities);
  yield await leadTime(api, cities);
  yield await weights(api, await importExample(api, 'pooling-150'));
  yield await capacity(api, cities);
  yield await dcCount(api, cities);
}
