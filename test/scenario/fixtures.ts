import { checkScenario } from '../../src/scenario/check.js';
import { InputError } from '../../src/scenario/messages/problems.js';

/** Two DCs and three stores on the equator, a degree (111.2 km) apart. */
export function smallDocument(overrides = {}) {
  return {
    formatVersion: 1,
    name: 'Three stores',
    products: [{ code: 'milk', holdingCost: 9, costPerUnitDistance: 0.001, orderCost: 50, leadTimeDays: 2 }],
    dcs: [
      { code: 'W', latitude: 0, longitude: 0, fixedCost: 1000 },
      { code: 'E', latitude: 0, longitude: 2, fixedCost: 1200 },
    ],
    retailers: [0, 1, 2].map((longitude) => ({ code: `000${longitude + 1}`, latitude: 0, longitude })),
    demand: [
      { retailer: '0001', product: 'milk', mean: 100, stdDev: 10 },
      { retailer: '0002', product: 'milk', mean: 200, stdDev: 20 },
      { retailer: '0003', product: 'milk', mean: 300, stdDev: 30 },
    ],
    ...overrides,
  };
}

export const smallScenario = (overrides = {}) => checkScenario(smallDocument(overrides));

/** The same stores with today's network, a chilled room, two plants and trucks. */
export function businessDocument(overrides = {}) {
  const { products, dcs, retailers } = smallDocument();
  return smallDocument({
    settings: {
      freshness: 'PRICED',
      currency: 'EUR',
      spaceUnit: 'pallets',
      distancePerDay: 500,
      truckCapacity: 20,
      truckCostPerDistance: 2,
    },
    products: [{ ...products[0], zone: 'chilled', unitSpace: 0.01, unservedCost: 30 }, { code: 'rice' }],
    dcs: [
      { ...dcs[0], throughput: 9, handlingCost: 7, closingCost: 500 },
      dcs[1],
      { ...dcs[1], code: 'E2', site: 'E' },
    ],
    retailers: retailers.map((row) => ({ ...row, currentDc: 'W' })),
    demand: smallDocument().demand.map((row) => (row.retailer === '0003' ? { ...row, currentDc: 'E' } : row)),
    zones: [{ dc: 'W', zone: 'chilled', capacity: 60 }],
    plants: [
      { code: 'P-west', latitude: 0, longitude: -1 },
      { code: 'P-east', latitude: 0, longitude: 4 },
    ],
    sources: [
      { plant: 'P-west', product: 'milk' },
      { plant: 'P-east', product: 'milk', costPerUnitDistance: 0.0005 },
    ],
    supply: [{ dc: 'E2', product: 'milk', plant: 'P-west' }],
    lanes: [{ dc: 'W', retailer: '0003', distance: 300 }],
    ...overrides,
  });
}

export const businessScenario = (overrides = {}) => checkScenario(businessDocument(overrides));

export const MATRIX = {
  product: 'milk',
  retailers: ['0001', '0002'],
  covariance: [
    [400, 300],
    [300, 900],
  ],
};

/** The message of each problem that the action throws, by its path. */
export function problemsOf(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return Object.fromEntries(error.problems.map(({ path, message }) => [path.join('.'), message]));
  }
  return {};
}

export function change(target, operation, value, filters = {}) {
  const [table, field] = target.split('.');
  return { parameter: { table, field, ...filters }, operation, value };
}
