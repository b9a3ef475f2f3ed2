/**
 * Extended polymatroid cuts, s ≥ π·y, which give the convex hull of s ≥ √(a·y) over binary y.
 *
 * With the items in order of falling share, π_k = √(a_1 + … + a_k) − √(a_1 + … + a_{k−1}). Items with equal shares
 * split their joint increment in proportion to a. That is valid too, as a secant lies below the root, and it
 * keeps the LP from going through the tied items' permutations.
 */
import type { Formulation } from '../lp/formulation.js';
import { partOf, type Problem } from '../problem/problem.js';
import { ZERO_SHARE, withLanes, type DcPoint, type Separator } from './separator.js';

/** Writes π for product l to `increments` (by item), with a = `sizes` (by part), and returns π·shares. */
export function rootIncrements(
  problem: Problem,
  { items, shares }: Pick<DcPoint, 'items' | 'shares'>,
  l: number,
  sizes: Float64Array,
  increments: Float64Array,
): number {
  let before = 0;
  let atPoint = 0;
  for (let first = 0, end = 0; first < items.length; first = end) {
    let after = before;
    for (; end < items.length && shares[items[end]] >= shares[items[first]] - ZERO_SHARE; end++) {
      const part = partOf(problem, items[end], l);
      after += increments[items[end]] = part < 0 ? 0 : sizes[part];
    }
    const slope = after > 0 ? 1 / (Math.sqrt(before) + Math.sqrt(after)) : 0;
    for (let n = first; n < end; n++) atPoint += (increments[items[n]] *= slope) * shares[items[n]];
    before = after;
  }
  return atPoint;
}

export function polymatroidCuts(formulation: Formulation): Separator {
  const { problem } = formulation;
  const increments = new Float64Array(problem.itemCount);
  return (point) =>
    problem.stock[point.dc].flatMap(({ orderWeight }, l) => {
      const root = formulation.rootOfDemand(point.dc, l);
      if (
        orderWeight === 0 ||
        rootIncrements(problem, point, l, problem.mean, increments) <= point.values[root]
      )
        return [];
      return withLanes(
        { family: 'POLYMATROID', columns: [root], values: [1] },
        formulation,
        point.dc,
        point.items,
        (item) => -increments[item],
      );
    });
}
