import type { Problem } from './problem.js';

/** Small enough that the dearest plan that floating point can tell from an over-full one still costs nothing. */
const NEGLIGIBLE = 1e-40;

/**
 * The same plans, all at next to no cost, so that any positive bound proves that there is none. The real costs
 * cannot prove that: ordering grows without limit as a DC fills, so no bound is too high for every plan.
 * Orders keep a trace of their cost, because only an order that has one needs room.
 */
export function costless(problem: Problem): Problem {
  const heaviest = problem.stock
    .flat()
    .reduce((most, { orderWeight, holding }) => Math.max(most, orderWeight, holding), Number.MIN_VALUE);
  return {
    ...problem,
    expires: false,
    fixedCost: problem.fixedCost.map(() => 0),
    laneCost: problem.laneCost.map((costs) => costs.map((cost) => (cost === Infinity ? cost : 0))),
    stock: problem.stock.map((ofDc) =>
      ofDc.map((terms) => ({
        ...terms,
        orderWeight: (terms.orderWeight / heaviest) * NEGLIGIBLE,
        holding: (terms.holding / heaviest) * NEGLIGIBLE,
        decay: 0,
        expiryWeight: 0,
      })),
    ),
  };
}
