import { evaluate } from '../../src/model/evaluate.js';
import { needsServing } from '../../src/model/model.js';

const BROKEN_AT_ONE_DC = ['CAPACITY', 'THROUGHPUT', 'LANE_RULED_OUT'];

/** What must go to one DC together: [retailer, products], in the order of the solver's items. */
function bundlesOf(model) {
  const { retailers, products, settings } = model.book;
  const needs = (i, l) => needsServing(model, i, l);
  if (settings.sourcing === 'SINGLE_DC') {
    return [...retailers.keys()]
      .map((i) => [i, [...products.keys()].filter((l) => needs(i, l))])
      .filter(([, needed]) => needed.length > 0);
  }
  return [...products.keys()].flatMap((l) =>
    [...retailers.keys()].filter((i) => needs(i, l)).map((i) => [i, [l]]),
  );
}

export const membersOf = (mask) => [...Array(32 - Math.clz32(mask)).keys()].filter((n) => mask & (1 << n));

/** By DC and then by set of bundles, as a bit mask: the evaluator's cost of that DC, or Infinity. */
export function costTable(model) {
  const { retailers, products, dcs } = model.book;
  const bundles = bundlesOf(model);
  return dcs.map(({ code: dc }) =>
    Array.from({ length: 2 ** bundles.length }, (_, mask) => {
      const assignments = membersOf(mask).flatMap((n) =>
        bundles[n][1].map((l) => ({
          dc,
          retailer: retailers[bundles[n][0]].code,
          product: products[l].code,
        })),
      );
      const { plan, violations } = evaluate(model, { openDcs: [{ dc }], assignments });
      return violations.some(({ code }) => BROKEN_AT_ONE_DC.includes(code))
        ? Infinity
        : plan.openDcs[0].costs.total;
    }),
  );
}

/** By set of bundles: what not serving them costs. */
export function unservedTable(model) {
  const { book, demand } = model;
  const prices = bundlesOf(model).map(([i, needed]) =>
    needed.reduce((sum, l) => {
      const { unservedCost, daysPerPeriod } = book.products[l];
      if (unservedCost === undefined || book.forcedDcs(i, l).length > 0) return Infinity;
      return sum + unservedCost * daysPerPeriod * demand[l].mean[i];
    }, 0),
  );
  return Array.from({ length: 2 ** prices.length }, (_, mask) =>
    membersOf(mask).reduce((sum, n) => sum + prices[n], 0),
  );
}

/**
 * Tries every plan. Gives the best one's cost, by DC its set or null where it stays shut, and the set that goes
 * unserved; or null.
 */
export function enumerate(model) {
  const { dcs, settings } = model.book;
  const table = costTable(model);
  const unserved = unservedTable(model);
  const mayLeave = unserved.some((cost, mask) => mask > 0 && cost < Infinity);
  let best = null;
  const isSiteOpen = (sets, site) => sets.some((set, dc) => set !== null && dcs[dc].site === site);
  function finish(left, sets, served) {
    const open = sets.filter((set) => set !== null).length;
    if (unserved[left] === Infinity || open < settings.minOpenDcs || open > (settings.maxOpenDcs ?? open))
      return;
    const closed = dcs.filter(({ existing, site }) => existing && !isSiteOpen(sets, site));
    const closing = closed.reduce((sum, { closingCost }) => sum + closingCost, 0) / settings.horizonPeriods;
    const cost = served + unserved[left] + closing;
    if (cost < (best?.cost ?? Infinity)) best = { cost, sets, unserved: left };
  }
  function visit(left, sets, cost) {
    const dc = sets.length;
    if (cost >= (best?.cost ?? Infinity)) return;
    if (dc === dcs.length) return finish(left, sets, cost);
    if (dcs[dc].status !== 'OPEN') visit(left, [...sets, null], cost);
    if (dcs[dc].status === 'CLOSED' || isSiteOpen(sets, dcs[dc].site)) return;
    for (let set = left; ; set = (set - 1) & left) {
      visit(left & ~set, [...sets, set], cost + table[dc][set]);
      if (set === 0 || (dc === dcs.length - 1 && !mayLeave)) break;
    }
  }
  visit(2 ** bundlesOf(model).length - 1, [], 0);
  return best;
}
