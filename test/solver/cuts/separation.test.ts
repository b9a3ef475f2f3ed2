import { expect, it } from 'vitest';
import { seededRandom } from '../../../bench/generate/random.js';
import { leadTimeSpread } from '../../../src/model/stock/room.js';
import { Separation } from '../../../src/solver/cuts/separation.js';
import { Formulation } from '../../../src/solver/lp/formulation.js';
import { ServingCost, wholeDc } from '../../../src/solver/problem/serving-cost.js';
import { CUT_FAMILIES } from '../../../src/solver/types.js';
import { membersOf } from '../enumerate.js';
import { tinyCases, tinyStates } from '../tiny-cases.js';

/** The LP's columns for each set that fits into the DC, with all other DCs shut. */
function feasiblePoints(formulation, dc) {
  const { problem, base } = formulation;
  const servingCost = new ServingCost(problem);
  return [...Array(2 ** base.lanes[dc].length).keys()].flatMap((mask) => {
    const items = Int32Array.from(membersOf(mask), (n) => base.lanes[dc][n]);
    const { products } = servingCost.stock;
    servingCost.ofStock(
      { ...wholeDc(problem, dc), prices: new Float64Array(problem.limitCount) },
      items,
      items.length,
    );
    const roomy = products.map(({ cost }) => cost);
    if (servingCost.ofStock(wholeDc(problem, dc), items, items.length) === Infinity) return [];
    const values = new Float64Array(formulation.columns.cost.length);
    values[formulation.open(dc)] = 1;
    for (const item of items) values[formulation.lane(dc, item)] = 1;
    products.forEach(({ demand, variance, cost }, l) => {
      const terms = problem.stock[dc][l];
      values[formulation.crowding(dc, terms.room)] += cost - roomy[l];
      values[formulation.demand(dc, l)] = demand;
      values[formulation.rootOfDemand(dc, l)] = Math.sqrt(demand);
      values[formulation.spread(dc, l)] = leadTimeSpread(terms, demand, variance);
    });
    return [values];
  });
}

/** Shares with ties, and stock figures low enough to break cuts of every family. */
function fractionalPoint(formulation, dc, random) {
  const values = formulation.columns.upper.map((most) => most * random.between(0, 0.7));
  values.fill(0, formulation.firstLane);
  values[formulation.open(dc)] = random.between(0.5, 1);
  for (let room = 0; room < formulation.problem.limitCount - 1; room++)
    values[formulation.crowding(dc, room)] = 0;
  for (const item of formulation.base.lanes[dc])
    values[formulation.lane(dc, item)] = [0, 0.5, 1, random.between(0, 1)][random.whole(0, 3)];
  return values;
}

it('makes cuts of every family, and none that removes a feasible set', () => {
  const families = new Set();
  for (const { seed, best, problem, rules } of tinyStates(tinyCases(300).filter(({ priced }) => !priced))) {
    const random = seededRandom(seed, 'points');
    const formulation = new Formulation(problem, rules, best.cost, () => {});
    const separation = new Separation(formulation, true);
    for (const dc of rules.dcs.keys()) {
      const feasible = feasiblePoints(formulation, dc);
      const points = Array.from({ length: 5 }, () => fractionalPoint(formulation, dc, random));
      for (const cut of points.flatMap((point) => separation.brokenCuts(point, () => {}))) {
        families.add(cut.family);
        const removed = feasible.filter((values) => {
          const terms = cut.columns.map((column, n) => cut.values[n] * values[column]);
          return !(terms.reduce((sum, term) => sum + term + 1e-10 * Math.abs(term), 0) >= 0);
        });
        expect(removed, `seed ${seed}, ${cut.family}`).toHaveLength(0);
      }
    }
  }
  expect(families).toEqual(new Set(CUT_FAMILIES));
});
