import { buildModel } from '../../../src/model/model.js';
import { costTable, membersOf, unservedTable } from '../../solver/enumerate.js';
import { tinyBusiness } from '../../solver/tiny-business.js';
import { tinyScenario } from '../../solver/tiny-scenario.js';

const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);

/** A third are plain, and a third priced. In a quarter, DCs cost next to nothing, so that many sets leave one idle. */
export function tinyScenarios(count) {
  return Array.from({ length: Number(process.env.CASES ?? count) }, (_, index) => {
    const seed = FIRST_SEED + index;
    const size = { mostDcs: 6, mostDemands: 6 };
    const scenario =
      seed % 3 === 0 ? tinyScenario(seed, size) : tinyBusiness(seed, { ...size, priced: seed % 3 === 2 });
    if (seed % 4 === 0)
      scenario.dcs = scenario.dcs.map((dc, n) => ({ ...dc, fixedCost: n % 2, openingCost: 0 }));
    return { seed, scenario };
  });
}

/**
 * Every set of open DCs that has a plan, cheapest first. `total` is its best plan's cost, `busy` that of the best in
 * which every DC that is not OPEN serves, and `idle` that of the best in which one does not.
 */
export function everySet(scenario) {
  const model = buildModel(scenario);
  const { dcs, settings } = model.book;
  const table = costTable(model);
  const unserved = unservedTable(model);
  const sets = [];
  for (let mask = 0; mask < 2 ** dcs.length; mask++) {
    const open = membersOf(mask);
    const sites = new Set(open.map((dc) => dcs[dc].site));
    const keepsRules =
      sites.size === open.length &&
      open.length >= settings.minOpenDcs &&
      open.length <= (settings.maxOpenDcs ?? Infinity) &&
      dcs.every(({ status }, dc) => status !== (open.includes(dc) ? 'CLOSED' : 'OPEN'));
    if (!keepsRules) continue;
    let [busy, idle] = [unserved, unserved.map(() => Infinity)];
    for (const dc of open) {
      const joined = (before, takes) =>
        before.map((_, all) =>
          Math.min(
            ...table[dc].map((cost, own) =>
              (own & all) === own && takes(own) ? cost + before[all ^ own] : Infinity,
            ),
          ),
        );
      const isIdle = (own) => own === 0 && dcs[dc].status !== 'OPEN';
      const newlyIdle = joined(busy, isIdle);
      idle = joined(idle, () => true).map((cost, all) => Math.min(cost, newlyIdle[all]));
      busy = joined(busy, (own) => !isIdle(own));
    }
    const vacated = dcs.filter(({ existing, site }) => existing && !sites.has(site));
    const closing = vacated.reduce((sum, { closingCost }) => sum + closingCost, 0) / settings.horizonPeriods;
    const costs = { busy: busy.at(-1) + closing, idle: idle.at(-1) + closing };
    const total = Math.min(costs.busy, costs.idle);
    if (total < Infinity) sets.push({ openDcs: open.map((dc) => dcs[dc].code), total, ...costs });
  }
  return sets.sort((a, b) => a.total - b.total);
}

export const setNamed = (sets, openDcs) => sets.find((set) => `${set.openDcs}` === `${openDcs.toSorted()}`);

/** Null stays null, so that it can be compared with a total that is missing. */
export const about = (value) => ({
  asymmetricMatch: (actual) =>
    value === null
      ? actual === null
      : actual !== null && Math.abs(actual - value) <= 1e-7 * (1 + Math.abs(value)),
  toString: () => 'about',
  toAsymmetricMatcher: () => `about ${value}`,
});
