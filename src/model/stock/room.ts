/** The rule for room: in each, Σ b·(L·D + Q + z·t) ≤ C. Standing stock is all of that but the orders. */
import { CAPACITY_TOLERANCE, type StockTerms } from '../stock-terms.js';

/** t = √(L·v + σ²·D²) */
export function leadTimeSpread(terms: StockTerms, demand: number, variance: number): number {
  return Math.sqrt(terms.leadTime * Math.max(0, variance) + terms.leadTimeVariance * demand * demand);
}

/** The a and b of  t ≥ a·√v + b·D,  which is exact at this demand and variance. */
export function spreadTangent(terms: StockTerms, demand: number, variance: number): [number, number] {
  const spread = leadTimeSpread(terms, demand, variance);
  if (spread === 0) return [Math.sqrt(terms.leadTime), 0];
  return [
    (terms.leadTime * Math.sqrt(Math.max(0, variance))) / spread,
    (terms.leadTimeVariance * demand) / spread,
  ];
}

/** b·(L·D + z·t) */
export function standingSpace(terms: StockTerms, demand: number, variance: number): number {
  return (
    terms.unitSpace * (terms.leadTime * demand + terms.safetyFactor * leadTimeSpread(terms, demand, variance))
  );
}

/** The least standing space for a unit of daily demand, since t ≥ σ·D. */
export function leastSpacePerUnit(terms: StockTerms): number {
  return terms.unitSpace * (terms.leadTime + terms.safetyFactor * Math.sqrt(terms.leadTimeVariance));
}

/** The most that counts as within a capacity. */
export function withTolerance(capacity: number): number {
  return capacity * (1 + CAPACITY_TOLERANCE);
}

/** An order that has a cost needs some room, however little. */
export function fitsRoom(standing: number, capacity: number, hasOrders: boolean): boolean {
  return hasOrders ? standing < capacity : standing <= withTolerance(capacity);
}

/** The most daily demand for one product that could fit into its room and the DC's throughput. */
export function mostDemand(terms: StockTerms, capacities: Float64Array): number {
  const perUnit = leastSpacePerUnit(terms);
  const byRoom = perUnit > 0 ? capacities[terms.room] / perUnit : Infinity;
  return withTolerance(Math.min(byRoom, capacities[capacities.length - 1] / terms.unitSpace));
}

/**
 * The price at which orders fill the `free` space, judged from what they take at `price` and how fast that shrinks
 * as the price rises. It takes them to follow O·(1 + δ/H)^−½, as one product's economic order does exactly.
 * That is a step of Newton's method on 1/O².
 */
export function priceToFill(free: number, price: number, orders: number, shrinkage: number): number {
  if (orders <= 0) return free < 0 ? Infinity : 0;
  return free <= 0 ? Infinity : price + (((orders / free) ** 2 - 1) * orders) / (2 * shrinkage);
}

/** What a room adds to the cost of its stock as sized at `price`, once the price has moved to `newPrice`. */
export function crowdingCost(
  free: number,
  price: number,
  orders: number,
  shrinkage: number,
  newPrice: number,
): number {
  if (newPrice === Infinity) return Infinity;
  const rise = newPrice - price;
  const meanOrders =
    orders > 0 ? (2 * orders) / (1 + Math.sqrt(Math.max(0, 1 + (2 * shrinkage * rise) / orders))) : 0;
  return price * (orders - free) + rise * (meanOrders - free);
}
