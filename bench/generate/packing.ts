/**
 * Single-source capacitated location in the manner of Holmberg, Rönnqvist and Yuan (1999). Demand is certain, a
 * day of pipeline stock stands for throughput, and serving a retailer costs its distance whatever its demand.
 */
import type { Tables } from './tables.js';
import { codeOf } from './places.js';
import { seededRandom } from './random.js';
import type { FullSpec } from './spec.js';

const SIDE = 600;

export function packingTables(spec: FullSpec): Tables {
  const points = (prefix: string, count: number, least: number, most: number) => {
    const random = seededRandom(spec.seed, `points ${prefix}`);
    return Array.from({ length: count }, (_, index) => ({
      code: codeOf(prefix, index),
      east: random.between(0, SIDE),
      north: random.between(0, SIDE),
      size: random.whole(least, most),
    }));
  };
  const retailers = points('R', spec.retailers, 10, 50);
  const dcs = points('D', spec.dcs, 300, 600);
  return {
    settings: { lanes: 'LISTED' },
    products: [{ code: 'goods', daysPerPeriod: 1, leadTimeDays: 1 }],
    dcs: dcs.map(({ code, size }) => ({ code, fixedCost: size })),
    retailers: retailers.map(({ code }) => ({ code })),
    demand: retailers.map(({ code, size }) => ({ retailer: code, product: 'goods', mean: size })),
    supply: [],
    lanes: dcs.flatMap((dc) =>
      retailers.map((retailer) => ({
        dc: dc.code,
        retailer: retailer.code,
        unitCost: Math.round(Math.hypot(dc.east - retailer.east, dc.north - retailer.north)) / retailer.size,
      })),
    ),
  };
}
