import { expect } from 'vitest';
import { costPlan } from '../../../src/analysis/cost-plan.js';
import { simulate } from '../../../src/analysis/simulate.js';
import { checkScenario } from '../../../src/scenario/check.js';

/** One DC. By default it sells 100 a day and orders 500 at a time. */
export function oneDc({ product = {}, dc = {}, stdDevs = [0], ...tables }) {
  const retailers = stdDevs.map((_, index) => `R${index}`);
  const scenario = checkScenario({
    products: [{ code: 'p', holdingCost: 7.3, orderCost: 25, leadTimeDays: 4, ...product }],
    dcs: [{ code: 'D', ...dc }],
    retailers: retailers.map((code) => ({ code })),
    demand: retailers.map((retailer, index) => ({
      retailer,
      product: 'p',
      mean: 100 / retailers.length,
      stdDev: stdDevs[index],
    })),
    ...tables,
  });
  const { plan } = costPlan(scenario, { assignments: retailers.map((retailer) => ({ retailer, dc: 'D' })) });
  return { scenario, plan };
}

/** The figures of the simulation, its one DC and its one policy together. */
export function simulated({ options = {}, ...given }) {
  const { scenario, plan } = oneDc(given);
  const { costs, verdict, dcs } = simulate(scenario, plan, options);
  const [{ timeOverCapacity, rooms, policies }] = dcs;
  return { costs, verdict, timeOverCapacity, rooms, ...policies[0] };
}

/** Within twice the interval's half-width, which is four standard errors. */
export function expectNear({ mean, low, high }, value) {
  expect(Math.abs(mean - value)).toBeLessThanOrEqual(high - low + 1e-9);
  expect(high - low).toBeLessThan(0.08 * value);
}
