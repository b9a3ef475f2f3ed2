/** Sweeps the weights of daskin-88 as one study, and holds each point that has a published optimum against it. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { casesAt } from '../solver/cases.js';
import { type Api, axis } from './api.js';

const FILE = 'daskin-88.json';
const WEIGHTS = ['transportWeight', 'inventoryWeight'] as const;
/** That of the reference values. */
const PRECISION = 1e-6;

/** Whether they all agree. */
export async function checkReference(api: Api, folder: string): Promise<boolean> {
  const path = join(folder, FILE);
  const optima = casesAt(path).flatMap(({ setOnProducts, reference }) =>
    setOnProducts && reference
      ? [{ setOnProducts: setOnProducts as Record<string, number>, ...reference }]
      : [],
  );
  const axes = WEIGHTS.map((weight) =>
    axis(
      'PRODUCTS',
      weight,
      [...new Set(optima.map(({ setOnProducts }) => setOnProducts[weight]))].sort((a, b) => a - b),
    ),
  );
  const { points, seconds } = await api.sweep(
    await api.importScenario(JSON.parse(await readFile(path, 'utf8'))),
    'Published optima',
    axes,
    PRECISION / 10,
  );
  const rows = optima.map(({ setOnProducts, bestKnown, openDcs }) => {
    const point = points.find(({ values }) =>
      WEIGHTS.every((weight, index) => values[index] === setOnProducts[weight]),
    );
    const cost = point?.costs?.total ?? NaN;
    const agrees =
      point?.outcome === 'OPTIMAL' &&
      Math.abs(cost - bestKnown) <= PRECISION * bestKnown &&
      point.openDcCount === openDcs;
    return {
      ...setOnProducts,
      published: bestKnown,
      found: Number(cost.toFixed(2)),
      dcs: point?.openDcCount,
      agrees,
    };
  });
  console.log(`${FILE}: ${points.length} points in ${seconds.toFixed(1)} s`);
  console.table(rows);
  return rows.length > 0 && rows.every(({ agrees }) => agrees);
}
