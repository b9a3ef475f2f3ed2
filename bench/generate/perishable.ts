/** A grocer's network some 2,000 km across, with one plant in the middle. Costs are a year's. */
import { greatCircleDistance } from '../../src/scenario/in-force/distance.js';
import type { Demand, Product, Supply } from '../../src/scenario/types.js';
import type { Tables } from './tables.js';
import { placesOf, type Region, type Sited } from './places.js';
import { rounded, seededRandom } from './random.js';
import type { FullSpec } from './spec.js';

const REGION: Region = { latitudes: [25, 41], longitudes: [104, 122] };
const PLANT = { code: 'plant', latitude: 30.6, longitude: 114.3 };

/** `share` is demand as a share of milk's. */
const GOODS = [
  { code: 'milk', share: 1, lead: 2, holding: 9, worth: 1.2, decay: 0.01, life: 9 },
  { code: 'berries', share: 0.35, lead: 1.5, holding: 22, worth: 4, decay: 0.02, life: 6 },
  { code: 'cheese', share: 0.5, lead: 5, holding: 12, worth: 6, decay: 0.002, life: 40 },
  { code: 'fish', share: 0.25, lead: 1, holding: 30, worth: 8, decay: 0.015, life: 5.5 },
  { code: 'yogurt', share: 0.7, lead: 3, holding: 10, worth: 1.8, decay: 0.006, life: 18 },
];
type Good = (typeof GOODS)[number];

export function perishableTables(spec: FullSpec): Tables {
  const { retailers, dcs } = placesOf(spec, REGION);
  const goods = Array.from({ length: spec.products }, (_, index): Good => {
    const good = GOODS[index % GOODS.length];
    return index < GOODS.length ? good : { ...good, code: `${good.code}${index + 1}` };
  });
  const sizes = milkDemand(spec);
  const random = seededRandom(spec.seed, 'dcs');
  return {
    settings: { circuity: 1.2, distancePerDay: 700 },
    products: goods.map(productOf),
    dcs: dcs.map((dc) => ({
      ...dc,
      fixedCost: 1000 * random.whole(60, 139),
      inboundTransitDays: rounded(daysFromPlant(dc), 2),
    })),
    retailers,
    demand: goods.flatMap((good) => demandFor(spec, good, retailers, sizes)),
    supply: goods.flatMap((good) => supplyOf(spec, good, dcs)),
    lanes: [],
  };
}

function daysFromPlant(dc: Sited): number {
  return greatCircleDistance(PLANT, dc, 'KM') / 1000;
}

function productOf({ code, holding, worth, decay, life }: Good): Product {
  return {
    code,
    holdingCost: holding,
    serviceLevel: 0.975,
    costPerUnitDistance: 0.0004,
    replacementCost: worth,
    disposalCost: rounded(worth / 10, 2),
    decayRate: decay,
    shelfLifeDays: life,
  };
}

/** The total grows slowly, so that a larger scenario is a finer picture of much the same market. */
function milkDemand({ seed, retailers }: FullSpec): number[] {
  const random = seededRandom(seed, 'sizes');
  const total = Math.max(8400, Math.min(88 * retailers, 18_000 * (retailers / 1000) ** 0.16));
  const spread = retailers < 30 ? 0.45 : 0.7;
  const sizes = Array.from({ length: retailers }, () => Math.exp(spread * random.normal()));
  const sum = sizes.reduce((a, b) => a + b, 0);
  return sizes.map((size) => (total * size) / sum);
}

function demandFor({ seed }: FullSpec, good: Good, retailers: Sited[], sizes: number[]): Demand[] {
  const random = seededRandom(seed, `demand for ${good.code}`);
  return retailers.map(({ code }, index) => {
    const mean = Math.max(0.1, rounded(sizes[index] * good.share * random.between(0.6, 1.4), 1));
    return { retailer: code, product: good.code, mean, stdDev: rounded(mean * random.between(0.2, 0.7), 2) };
  });
}

function supplyOf({ seed }: FullSpec, good: Good, dcs: Sited[]): Supply[] {
  const random = seededRandom(seed, `supply of ${good.code}`);
  return dcs.map((dc) => ({
    dc: dc.code,
    product: good.code,
    orderCost: random.whole(30, 69),
    shipmentCost: random.whole(40, 89),
    inboundUnitCost: rounded(0.03 + 0.03 * daysFromPlant(dc), 3),
    leadTimeDays: rounded(good.lead * random.between(0.85, 1.15), 2),
    leadTimeStdDev: rounded(good.lead * random.between(0.1, 0.3), 2),
  }));
}
