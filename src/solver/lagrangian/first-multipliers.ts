/**
 * A first guess at the items' multipliers. Each is what its item would cost at the best of the plan's DCs, if it paid
 * its lane, the DC's mean stock cost for each unit of its products, and the fixed cost by its size.
 */
import type { Problem } from '../problem/problem.js';
import { ServingCost } from '../problem/serving-cost.js';
import type { Solution } from '../problem/solution.js';
import type { Domain } from '../tree/domain.js';
import { STEP } from '../tuning.js';
import type { Scale } from './scaling.js';

/** `sets` are the plan's items by DC. Without a plan, all DCs count and `cost` is shared out by size. */
export function firstMultipliers(
  problem: Problem,
  domain: Domain,
  plan: Solution | null,
  sets: Int32Array[],
  cost: number,
): { items: Float64Array; scale: Scale } {
  const { itemCount, width, product, mean, size, laneCost, fixedCost } = problem;
  const items = new Float64Array(itemCount).fill(Infinity);
  const cheapest = new Float64Array(itemCount).fill(Infinity);
  const servingCost = new ServingCost(problem);
  const unitCost = new Float64Array(problem.productCount);
  let openCount = 0;
  domain.lanes.forEach((lanes, dc) => {
    if (plan && sets[dc].length === 0) return;
    openCount++;
    let sizeCost = plan ? 0 : cost / problem.productCount;
    if (plan) {
      servingCost.total(dc, sets[dc]);
      servingCost.stock.products.forEach(
        (stock, l) => (unitCost[l] = stock.demand > 0 ? stock.cost / stock.demand : Infinity),
      );
      sizeCost =
        Math.max(0, fixedCost[dc]) / (sets[dc].reduce((sum, item) => sum + size[item], 0) || Infinity);
    }
    for (let n = 0; n < lanes.length; n++) {
      const item = lanes[n];
      let value = laneCost[dc][item] + sizeCost * size[item];
      for (let part = item * width; part < (item + 1) * width; part++)
        if (mean[part] > 0) value += unitCost[product[part]] * mean[part];
      if (value < items[item]) items[item] = value;
      if (laneCost[dc][item] < cheapest[item]) cheapest[item] = laneCost[dc][item];
    }
  });

  const scale = new Float64Array(itemCount);
  let total = 0;
  for (let item = 0; item < itemCount; item++) {
    const overhead = items[item] - cheapest[item];
    total += scale[item] = overhead + STEP.laneShare * cheapest[item] + cost / (1000 * itemCount);
  }
  return { items, scale: { items: scale, dc: total / (plan ? openCount : Math.sqrt(openCount)) } };
}
