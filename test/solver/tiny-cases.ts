import { buildModel } from '../../src/model/model.js';
import { Monitor } from '../../src/solver/run/monitor.js';
import { setUp } from '../../src/solver/run/workshop.js';
import { enumerate } from './enumerate.js';
import { tinyScenario } from './tiny-scenario.js';

/** Seeds 1 to `count`, each with its model and its best plan, which is null where there is none. */
export function tinyCases(count) {
  return Array.from({ length: count }, (_, index) => {
    const model = buildModel(tinyScenario(index + 1));
    return { seed: index + 1, model, best: enumerate(model) };
  });
}

/** Those that have a plan with a cost, each with the solver's parts set up for it. */
export function tinyWorkshops(count) {
  return tinyCases(count)
    .filter(({ best }) => best?.cost > 0)
    .map((tiny) => ({ ...tiny, ...setUp(tiny.model, {}, new Monitor({}, {}), 1) }));
}
