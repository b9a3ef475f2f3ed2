import { seededRandom } from '../../bench/generate/random.js';
import { checkScenario } from '../../src/scenario/check.js';

/**
 * A scenario small enough to enumerate, with a seeded mix of every feature. Figures are often whole or 0, so that
 * ties, exact fits and 0/0 turn up.
 */
export function tinyScenario(seed, { mostDemands = 8, mostDcs = 4 } = {}) {
  const random = seededRandom(seed, 'tiny');
  const pick = (...choices) => choices[random.whole(0, choices.length - 1)];
  const oneIn = (n) => random.whole(1, n) === 1;
  const whole = oneIn(3);
  const figure = (low, high) =>
    whole ? random.whole(Math.ceil(low), Math.ceil(high)) : random.between(low, high);
  const orZero = (low, high) => (oneIn(5) ? 0 : figure(low, high));
  const rows = (count, prefix, row) =>
    Array.from({ length: count }, (_, n) => ({ code: `${prefix}${n}`, ...row() }));
  const place = () => ({ latitude: random.between(30, 36), longitude: random.between(110, 118) });

  const isLinear = oneIn(6);
  const products = rows(pick(1, 1, 2, 2, 3), 'P', () => ({
    costPerUnitDistance: pick(0, 0.002, 0.01, 0.03),
    daysPerPeriod: pick(1, 7, 30),
    leadTimeDays: isLinear ? 1 : orZero(0.5, 3),
    ...(!isLinear && {
      holdingCost: figure(1, 20),
      orderCost: orZero(1, 100),
      shipmentCost: orZero(1, 50),
      leadTimeStdDev: orZero(0, 0.8),
      transportWeight: pick(1, 1, 0.3),
      inventoryWeight: pick(1, 1, 0.1, 5),
      decayRate: pick(0, 0.02),
      replacementCost: figure(0, 5),
      disposalCost: pick(0, 0.5),
      storageDays: pick(0, 1),
      shelfLifeDays: pick(undefined, undefined, 6, 5),
      ...pick({}, { serviceLevel: 0.5 }, { serviceLevel: 0.99 }, { safetyFactor: 3 }),
    }),
  }));
  const sourcing = pick('PER_PRODUCT', 'PER_PRODUCT', 'SINGLE_DC');
  const mostRetailers = Math.floor(mostDemands / (sourcing === 'SINGLE_DC' ? 1 : products.length));
  const retailers = rows(random.whole(Math.ceil(mostRetailers / 2), mostRetailers), 'R', place);
  const demand = products.flatMap(({ code: product }) =>
    retailers
      .filter(() => !oneIn(12))
      .map(({ code: retailer }) => ({
        retailer,
        product,
        mean: oneIn(10) ? 0 : figure(1, 30),
        stdDev: isLinear ? 0 : orZero(1, 25),
      })),
  );
  const dcCount = random.whole(2, mostDcs);
  const load = demand.reduce((sum, row) => sum + (isLinear ? row.mean : 3 * row.mean + 1.5 * row.stdDev), 0);
  const room = pick(Infinity, 3, 2, 1.6, 1.3, 1.15, 1) * (load / dcCount);
  const dcs = rows(dcCount, 'D', () => ({
    ...place(),
    fixedCost: orZero(10, 1500),
    capacity: room < Infinity && !oneIn(10) ? figure(0.8 * room, 1.2 * room) : undefined,
    inboundTransitDays: pick(0, 1),
    status: oneIn(10) ? pick('OPEN', 'CLOSED') : undefined,
  }));

  const supply = dcs.flatMap(({ code: dc }) =>
    products
      .filter(() => oneIn(3))
      .map(({ code: product }) => ({
        dc,
        product,
        inboundUnitCost: figure(0, 2),
        stocked: !oneIn(8),
        ...(!isLinear && pick({ leadTimeDays: orZero(0.5, 3) }, { orderCost: 0, shipmentCost: 0 }, {})),
      })),
  );
  const lanes = retailers.flatMap(({ code: retailer }) => {
    const forced = oneIn(15) ? pick(...dcs) : null;
    return dcs
      .filter((dc) => dc === forced || oneIn(4))
      .map((dc) => ({
        dc: dc.code,
        retailer,
        product: pick(undefined, pick(...products).code),
        ...(dc === forced
          ? { status: 'FORCED' }
          : pick({ status: 'FORBIDDEN' }, { unitCost: figure(0, 5) }, { transitDays: 0.1 })),
      }));
  });

  const codes = retailers.map(({ code }) => code);
  function matrix(rank) {
    const factors = codes.map(() => Array.from({ length: rank }, () => figure(-15, 15)));
    const covariance = factors.map((a) =>
      factors.map((b) => a.reduce((sum, value, n) => sum + value * b[n], 0)),
    );
    // A singular matrix that has been rounded is slightly indefinite, which the format allows.
    const inflation = pick(1, 1, 1 + 5e-7);
    return {
      retailers: codes,
      covariance: covariance.map((row, a) => row.map((value, b) => (a === b ? value : value * inflation))),
    };
  }
  const pairs = codes.length > 1 ? [{ a: codes[0], b: codes[1], correlation: pick(-0.5, 0.6) }] : [];
  const correlations = products.map(({ code: product }) => ({
    product,
    ...pick(
      {},
      { uniform: pick(0.3, 0.8, 1) },
      { uniform: pick(-1, -0.5) / Math.max(1, codes.length - 1) },
      { uniform: 0.8, decayDistance: 300 },
      { uniform: pick(0, 0.2), pairs },
      matrix(pick(1, 2)),
      matrix(codes.length + 2),
    ),
  }));

  const settings = {
    sourcing,
    distancePerDay: pick(undefined, 500),
    maxDistance: oneIn(6) ? 650 : undefined,
    ...(oneIn(3) &&
      pick({ minOpenDcs: dcCount - 1 }, { maxOpenDcs: dcCount - 1 }, { minOpenDcs: 2, maxOpenDcs: 2 })),
  };
  return checkScenario({
    settings,
    products,
    dcs,
    retailers,
    demand,
    supply,
    lanes,
    correlations: isLinear ? [] : correlations,
  });
}
