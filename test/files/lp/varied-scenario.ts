import { generateScenario } from '../../../bench/generate/generate-scenario.js';
import { seededRandom } from '../../../bench/generate/random.js';
import { CORRELATION_KINDS } from '../../../bench/generate/spec.js';
import { checkScenario } from '../../../src/scenario/check.js';

/** A small generated scenario with a seeded choice of everything that changes its conic form. */
export function variedScenario(seed, { retailers = 5, dcs = 3 } = {}) {
  const random = seededRandom(seed, 'features');
  const pick = (list) => list[random.whole(0, list.length - 1)];
  const sometimes = (change) => random.whole(1, 6) === 1 && change();
  const scenario = generateScenario({
    seed,
    retailers,
    dcs,
    products: random.whole(1, 2),
    correlation: pick(CORRELATION_KINDS),
    sourcing: pick(['PER_PRODUCT', 'SINGLE_DC']),
    capacity: pick(['none', 'edge', 1, 1.5, 2.5]),
  });
  const pair = (correlation) => [{ a: 'R0001', b: 'R0003', correlation }];
  const correlate = (entry) => (scenario.correlations = [{ product: 'milk', ...entry }]);
  sometimes(() => correlate({ uniform: pick([-0.1, 0, 0.3]), pairs: pair(pick([-0.4, 0.6])) }));
  sometimes(() => correlate({ uniform: pick([1, -1 / (retailers - 1)]) }));
  sometimes(() => (pick(scenario.demand).mean = 0));
  sometimes(() => (pick(scenario.demand).stdDev = 0));
  sometimes(() => scenario.demand.pop());
  sometimes(() => (pick(scenario.dcs).status = pick(['OPEN', 'CLOSED'])));
  sometimes(() => (pick(scenario.dcs).capacity = pick([0, undefined])));
  sometimes(() => (pick(scenario.dcs).fixedCost = 0));
  sometimes(() => (pick(scenario.supply).stocked = false));
  sometimes(() => Object.assign(pick(scenario.supply), { orderCost: 0, shipmentCost: 0 }));
  sometimes(() => (pick(scenario.supply)[pick(['leadTimeDays', 'leadTimeStdDev'])] = 0));
  sometimes(() => (pick(scenario.products).serviceLevel = 0.5));
  sometimes(() => Object.assign(pick(scenario.products), { transportWeight: 0.2, inventoryWeight: 7 }));
  sometimes(() => (pick(scenario.products).shelfLifeDays = 5));
  sometimes(() => {
    scenario.products[0].holdingCost = 0;
    for (const row of scenario.supply) Object.assign(row, { orderCost: 0, shipmentCost: 0 });
  });
  sometimes(() => (scenario.settings[pick(['minOpenDcs', 'maxOpenDcs'])] = 2));
  sometimes(() =>
    scenario.lanes.push({ dc: 'D0001', retailer: 'R0002', status: pick(['FORBIDDEN', 'FORCED']) }),
  );
  sometimes(() => scenario.lanes.push({ dc: 'D0002', retailer: 'R0001', product: 'milk', unitCost: 0.01 }));
  return checkScenario(scenario);
}
