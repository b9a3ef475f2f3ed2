import { evaluate } from '../../src/model/evaluate.js';
import { needsServing } from '../../src/model/model.js';

/** What must go to one DC together: [retailer, products], in the order of the solver's items. */
function bundlesOf(model) {
  const { retailers, products, settings } = model.book;
  return [...retailers.keys()].flatMap((i) => {
    const needed = [...products.keys()].filter((l) => needsServing(model, i, l));
    if (settings.sourcing === 'SINGLE_DC') return needed.length > 0 ? [[i, needed]] : [];
    return needed.map((l) => [i, [l]]);
  });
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
      return violations.some(({ code }) => code === 'CAPACITY' || code === 'LANE_RULED_OUT')
        ? Infinity
        : plan.costs.total;
    }),
  );
}

/** Tries every plan. Gives the best one's cost and, by DC, its set or null where it stays shut; or null. */
export function enumerate(model) {
  const { dcs, settings } = model.book;
  const table = costTable(model);
  let best = null;
  function visit(left, sets, cost) {
    const dc = sets.length;
    if (cost >= (best?.cost ?? Infinity)) return;
    if (dc === dcs.length) {
      const open = sets.filter((set) => set !== null).length;
      if (left === 0 && open >= settings.minOpenDcs && open <= (settings.maxOpenDcs ?? open))
        best = { cost, sets };
      return;
    }
    if (dcs[dc].status !== 'OPEN') visit(left, [...sets, null], cost);
    if (dcs[dc].status === 'CLOSED') return;
    for (let set = left; ; set = (set - 1) & left) {
      visit(left & ~set, [...sets, set], cost + table[dc][set]);
      if (set === 0 || dc === dcs.length - 1) break;
    }
  }
  visit(2 ** bundlesOf(model).length - 1, [], 0);
  return best;
}
