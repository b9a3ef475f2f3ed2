/**
 * The risk-pooling model of Daskin, Coullard and Shen (2002) on invented cities: a continent in miles, sizes
 * that fall off with rank, a variance equal to the mean, and costs small enough that the two weights matter.
 */
import type { Tables } from './tables.js';
import { placesOf, type Region } from './places.js';
import { rounded, seededRandom } from './random.js';
import type { FullSpec } from './spec.js';

const REGION: Region = { latitudes: [29, 45], longitudes: [-120, -75] };

export function poolingTables(spec: FullSpec): Tables {
  const { retailers, dcs } = placesOf(spec, REGION);
  const random = seededRandom(spec.seed, 'sizes');
  return {
    settings: { distanceUnit: 'MI' },
    products: [
      {
        code: 'goods',
        holdingCost: 1,
        safetyFactor: 1.96,
        daysPerPeriod: 1,
        transportWeight: 0.001,
        inventoryWeight: 0.1,
        costPerUnitDistance: 1,
        orderCost: 10,
        shipmentCost: 10,
        inboundUnitCost: 5,
        leadTimeDays: 1,
      },
    ],
    dcs: dcs.map((dc) => ({ ...dc, fixedCost: 1000 })),
    retailers,
    demand: retailers.map(({ code }, rank) => {
      const mean = Math.ceil((5800 * random.between(0.9, 1.1)) / (rank + 1) ** 0.77);
      return { retailer: code, product: 'goods', mean, stdDev: rounded(Math.sqrt(mean), 4) };
    }),
    supply: [],
    lanes: [],
  };
}
