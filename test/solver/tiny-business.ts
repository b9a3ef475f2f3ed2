import { seededRandom } from '../../bench/generate/random.js';
import { checkScenario } from '../../src/scenario/check.js';
import { tinyScenario } from './tiny-scenario.js';

/** A tiny scenario with a seeded mix of rooms, plants, sites, today's network and the rest, and perhaps priced freshness. */
export function tinyBusiness(seed, { priced = seed % 2 === 0, ...size } = {}) {
  const random = seededRandom(seed, 'business');
  const pick = (...choices) => choices[random.whole(0, choices.length - 1)];
  const oneIn = (n) => random.whole(1, n) === 1;
  const sometimes = (n, low, high) => (oneIn(n) ? random.between(low, high) : undefined);
  const base = tinyScenario(seed, size);

  const mayLeave = oneIn(3);
  const products = base.products.map((product) => ({
    ...product,
    unitSpace: pick(undefined, 0.5, 1.25),
    zone: pick(undefined, 'chilled', 'frozen'),
    unservedCost: mayLeave && !oneIn(6) ? pick(0, 2, 8, 30) : undefined,
    ...(priced &&
      !oneIn(6) && {
        shelfLifeDays: pick(6, 7, 9, 14),
        replacementCost: pick(0, 3, 20, 20, 80),
      }),
  }));
  const spaceOf = (row) => products.find(({ code }) => code === row.product).unitSpace ?? 1;
  const flow = base.demand.reduce((sum, row) => sum + spaceOf(row) * row.mean, 0) / base.dcs.length;
  const flowRoom = pick(undefined, undefined, 3, 2, 1.5);
  const sharesSite = oneIn(3) && base.dcs[0].status !== 'OPEN';
  const dcs = base.dcs.map((dc, n) => ({
    ...dc,
    throughput: flowRoom && !oneIn(6) ? Math.ceil(flowRoom * flow * random.between(0.7, 1.3)) : undefined,
    handlingCost: sometimes(2, 0, 1),
    site: sharesSite && n < 2 ? 'shared' : undefined,
    existing: !(sharesSite && n === 1) && oneIn(2),
    openingCost: sometimes(2, 0, 2000),
    closingCost: sometimes(2, 0, 6000),
  }));
  const existing = dcs.filter((dc) => dc.existing);
  const hasToday = existing.length > 0 && oneIn(2);
  const retailers = base.retailers.map((row) => ({
    ...row,
    currentDc: hasToday ? pick(...existing).code : undefined,
  }));
  const zones = [...new Set(products.flatMap(({ zone }) => zone ?? []))].flatMap((zone) =>
    dcs
      .filter(() => oneIn(2))
      .map((dc) => ({
        dc: dc.code,
        zone,
        capacity: oneIn(8) ? 0 : Math.ceil((dc.capacity ?? 8 * flow) * random.between(0.5, 1.5)),
      })),
  );
  const plants = ['A', 'B'].map((code) => ({
    code,
    latitude: random.between(31, 35),
    longitude: random.between(112, 116),
  }));
  const sources = products
    .filter(() => oneIn(3))
    .flatMap(({ code: product }) =>
      plants.map(({ code: plant }) => ({ plant, product, costPerUnitDistance: sometimes(2, 0, 0.005) })),
    );
  const settings = {
    ...base.settings,
    ...(priced && { freshness: 'PRICED', distancePerDay: pick(undefined, 300, 500, 500) }),
    horizonPeriods: pick(undefined, 2),
    ...(oneIn(3) && { truckCapacity: 30, truckCostPerDistance: 0.2 }),
  };
  const lanes = base.lanes.map((lane) => ({ ...lane, distance: sometimes(3, 0, 600) }));
  return checkScenario({ ...base, settings, products, dcs, retailers, lanes, zones, plants, sources });
}
