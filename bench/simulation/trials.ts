/** Random products, each alone at a DC with priced freshness, to show how far the model's formulas are off. */
import { costPlan } from '../../src/analysis/cost-plan.js';
import { simulate } from '../../src/analysis/simulate.js';
import type { SimulatedPolicy } from '../../src/analysis/simulation/types.js';
import { checkScenario } from '../../src/scenario/check.js';
import { normalQuantile } from '../../src/scenario/math/normal.js';
import { seededRandom } from '../generate/random.js';

const SERVICE_LEVEL = 0.975;

export interface Trial {
  policy: SimulatedPolicy;
  /** Whether the plan warns that its figures are rough. */
  isRough: boolean;
}

export function trial(seed: number): Trial {
  const random = seededRandom(seed, 'one DC');
  const spanning = (low: number, high: number): number =>
    Math.exp(random.between(Math.log(low), Math.log(high)));
  const [mean, value, leadTimeDays] = [spanning(50, 5000), spanning(0.5, 10), random.between(1, 4)];
  const leadTimeStdDev = random.between(0, 0.3) * leadTimeDays;
  const lateDays = leadTimeDays + normalQuantile(SERVICE_LEVEL) * leadTimeStdDev;
  const scenario = checkScenario({
    settings: { freshness: 'PRICED' },
    products: [
      {
        code: 'product',
        serviceLevel: SERVICE_LEVEL,
        leadTimeDays,
        leadTimeStdDev,
        shelfLifeDays: lateDays + spanning(0.25, 20),
        replacementCost: value,
        holdingCost: value * spanning(0.2, 5),
        orderCost: spanning(20, 500),
      },
    ],
    dcs: [{ code: 'DC' }],
    retailers: [{ code: 'store' }],
    demand: [{ retailer: 'store', product: 'product', mean, stdDev: random.between(0.05, 0.4) * mean }],
  });
  const { plan } = costPlan(scenario, { assignments: [{ retailer: 'store', dc: 'DC' }] });
  return {
    policy: simulate(scenario, plan, { seed }).dcs[0].policies[0],
    isRough: plan.warnings.some(({ code }) => code === 'HEAVY_EXPIRY' || code === 'LITTLE_TIME_TO_SHIP'),
  };
}
