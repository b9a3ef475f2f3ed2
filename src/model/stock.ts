/**
 * The stock of one DC, with the order quantities projected out.
 *
 * For each product, D is the daily demand served and t the standard deviation of demand in a lead time. Then
 *
 *   cost = max over η ≥ 0 of  Σ [ 2√(F̂·(h/2 + η)·D) + z·(h + η)·t + η·L·D ] − η·C
 *
 * and the best order is Q = √(F̂·D / (h/2 + η)). The maximiser η is the price of a unit of room.
 */
import { CAPACITY_TOLERANCE, type StockTerms } from './stock-terms.js';

/** t = √(L·variance + σ²·D²) */
export function leadTimeSpread(terms: StockTerms, demand: number, variance: number): number {
  return Math.sqrt(terms.leadTime * Math.max(0, variance) + terms.leadTimeVariance * demand * demand);
}

export function orderQuantity(terms: StockTerms, demand: number, price: number): number {
  const weight = terms.orderWeight * demand;
  return weight > 0 ? Math.sqrt(weight / (terms.holding / 2 + price)) : 0;
}

/** Pipeline and safety stock: the room that is taken whatever the orders are. */
export function standingStock(
  terms: readonly StockTerms[],
  demand: Float64Array,
  spread: Float64Array,
): number {
  let stock = 0;
  for (let l = 0; l < terms.length; l++)
    stock += terms[l].leadTime * demand[l] + terms[l].safetyFactor * spread[l];
  return stock;
}

/** The most daily demand for one product that could fit, since t ≥ σ·D. */
export function mostDemand(
  { leadTime, safetyFactor, leadTimeVariance }: StockTerms,
  capacity: number,
): number {
  const roomPerUnit = leadTime + safetyFactor * Math.sqrt(leadTimeVariance);
  return roomPerUnit > 0 ? (capacity * (1 + CAPACITY_TOLERANCE)) / roomPerUnit : Infinity;
}

/** η: 0 where the economic order quantities fit, and Infinity where no orders do. */
export function roomPrice(
  terms: readonly StockTerms[],
  capacity: number,
  demand: Float64Array,
  spread: Float64Array,
): number {
  if (capacity === Infinity) return 0;
  const room = capacity - standingStock(terms, demand, spread);
  return room < -CAPACITY_TOLERANCE * capacity ? Infinity : priceToFit(terms, demand, room);
}

/** The least η at which the orders fit into `room`. */
export function priceToFit(terms: readonly StockTerms[], demand: Float64Array, room: number): number {
  let price = 0;
  for (let step = 0; step < 50; step++) {
    let orders = 0;
    let slope = 0;
    for (let l = 0; l < terms.length; l++) {
      const quantity = orderQuantity(terms[l], demand[l], price);
      orders += quantity;
      if (quantity > 0) slope += quantity / (terms[l].holding / 2 + price);
    }
    if (orders === 0) return 0;
    if (room <= 0) return Infinity;
    if (orders <= room * (1 + 1e-13)) break;
    // Newton's method on 1/orders², which is concave in η and, for one product, linear.
    price += (((orders / room) ** 2 - 1) * orders) / slope;
  }
  return price;
}

/** One product's part of the sum above. */
export function productCostAt(terms: StockTerms, demand: number, spread: number, price: number): number {
  const { orderWeight, holding, safetyFactor, leadTime } = terms;
  return (
    2 * Math.sqrt(orderWeight * (holding / 2 + price) * demand) +
    safetyFactor * (holding + price) * spread +
    price * leadTime * demand
  );
}

/** The whole expression above, which at any price is a lower bound on the cost. */
export function stockCostAt(
  terms: readonly StockTerms[],
  capacity: number,
  demand: Float64Array,
  spread: Float64Array,
  price: number,
): number {
  let cost = price > 0 ? -price * capacity : 0;
  for (let l = 0; l < terms.length; l++) cost += productCostAt(terms[l], demand[l], spread[l], price);
  return cost;
}

/** Ordering, cycle stock and safety stock together; Infinity where the stock does not fit. */
export function stockCost(
  terms: readonly StockTerms[],
  capacity: number,
  demand: Float64Array,
  spread: Float64Array,
): number {
  const price = roomPrice(terms, capacity, demand, spread);
  if (price === Infinity) return Infinity;
  let cost = 0;
  for (let l = 0; l < terms.length; l++) {
    const { holding, safetyFactor } = terms[l];
    cost +=
      orderQuantity(terms[l], demand[l], price) * (holding + price) + holding * safetyFactor * spread[l];
  }
  return cost;
}
