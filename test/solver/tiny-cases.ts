import { afterEach } from 'vitest';
import { buildModel } from '../../src/model/model.js';
import { Monitor } from '../../src/solver/run/monitor.js';
import { setUp } from '../../src/solver/run/search-state.js';
import * as tuning from '../../src/solver/tuning.js';
import { enumerate } from './enumerate.js';
import { tinyBusiness } from './tiny-business.js';
import { tinyScenario } from './tiny-scenario.js';

/** Each with its model and its best plan, which is null where there is none. A third are plain, and a third priced. */
export function tinyCases(count) {
  return Array.from({ length: count }, (_, index) => {
    const seed = index + 1;
    const priced = seed % 3 === 2;
    const model = buildModel(seed % 3 === 0 ? tinyScenario(seed) : tinyBusiness(seed, { priced }));
    return { seed, model, priced, best: enumerate(model) };
  });
}

/** Those that have a plan with a cost, each with the solver's parts set up for it. */
export function tinyStates(cases, splitsByProduct = false) {
  return cases
    .filter(({ best }) => best?.cost > 0)
    .map((tiny) => ({ ...tiny, ...setUp(tiny.model, {}, new Monitor({}, {}), 1, splitsByProduct) }));
}

const defaults = structuredClone({ ...tuning });
afterEach(() => tune(defaults));

/** For one test, so that a path which only large cases take runs on tiny ones. */
export function tune(changes) {
  for (const [group, values] of Object.entries(changes)) Object.assign(tuning[group], values);
}
