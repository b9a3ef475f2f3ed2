/**
 * A lower bound on one product's stock at one DC, in a shape that the search can minimise over sets of retailers.
 *
 * Fix the score of product-stock.ts, and replace t = ‖(√L·√v, σ·D)‖ by a tangent. Then for every D and v, every
 * price η, and every longest lane no shorter than the one that it was fitted for,
 *
 *   cost + η·space ≥ rootCost(η)·√D + (costPerDeviation + η·spacePerDeviation)·√v + (costPerDemand + η·spacePerDemand)·D
 *
 * It is exact where it was fitted. `costPerDemand` can be negative, since more demand turns the stock faster.
 */
import { normalCdf } from '../../scenario/math/normal.js';
import type { StockTerms } from '../stock-terms.js';
import { canExpire, carryingCost, expiryRate, type ProductStock } from './product-stock.js';
import { spreadTangent } from './room.js';

export class StockBound {
  costPerDeviation = NaN;
  costPerDemand = NaN;
  spacePerDeviation = NaN;
  spacePerDemand = NaN;
  private orderUnitCost = NaN;

  constructor(public terms: StockTerms) {}

  fit(terms: StockTerms, { demand, variance, transit, chance, density }: ProductStock): void {
    const { leadTime, safetyFactor, unitSpace } = terms;
    const tangent = spreadTangent(terms, demand, variance);
    const perDeviation = tangent[0];
    const perDemand = tangent[1];
    const rate = chance > 0 ? expiryRate(terms, transit) : 0;
    const perSpread = safetyFactor * (carryingCost(terms) + rate * chance);
    this.terms = terms;
    this.orderUnitCost = carryingCost(terms) / 2 + rate * chance;
    this.costPerDeviation = perSpread * perDeviation;
    this.costPerDemand = perSpread * perDemand;
    if (rate > 0) {
      this.costPerDeviation += rate * density * Math.sqrt(terms.usableDays - transit);
      this.costPerDemand -= terms.expiryWeight * chance;
    }
    this.spacePerDeviation = unitSpace * safetyFactor * perDeviation;
    this.spacePerDemand = unitSpace * (leadTime + safetyFactor * perDemand);
  }

  rootCost(price: number): number {
    return 2 * Math.sqrt(this.terms.orderWeight * this.unitCostAt(price));
  }

  /** The slope of `rootCost`: the space of an order, over √D. */
  rootSpace(price: number): number {
    const { orderWeight, unitSpace } = this.terms;
    return orderWeight > 0 ? unitSpace * Math.sqrt(orderWeight / this.unitCostAt(price)) : 0;
  }

  /** How fast `rootSpace` falls as the price rises, as a share of it. */
  shrinkageRate(price: number): number {
    return this.terms.orderWeight > 0 ? this.terms.unitSpace / (2 * this.unitCostAt(price)) : 0;
  }

  private unitCostAt(price: number): number {
    return this.orderUnitCost + price * this.terms.unitSpace;
  }
}

/** The least that `rootCost` can be at this price. */
export function leastRootCost(terms: StockTerms, price: number): number {
  return 2 * Math.sqrt(terms.orderWeight * (carryingCost(terms) / 2 + price * terms.unitSpace));
}

/** The least that a unit of daily demand adds beside its roots, at any score up to the limit. */
export function leastCostPerDemand(terms: StockTerms, price: number, scoreLimit: number): number {
  const turnover = canExpire(terms) ? terms.expiryWeight * normalCdf(scoreLimit) : 0;
  return price * terms.unitSpace * terms.leadTime - turnover;
}

/** The most that a unit less of √v can save. */
export function mostCostPerDeviation(terms: StockTerms, price: number): number {
  if (canExpire(terms) || price === Infinity) return Infinity;
  return Math.sqrt(terms.leadTime) * safetyCost(terms, price);
}

/** Of a unit of t, without expiry. */
export function safetyCost(terms: StockTerms, price: number): number {
  return terms.safetyFactor * (carryingCost(terms) + price * terms.unitSpace);
}

/** Whether the product costs nothing to stock, and takes room in proportion to its demand. */
export function isLinear(terms: StockTerms, varies: boolean): boolean {
  const hasSafetyStock = terms.safetyFactor > 0 && (varies || terms.leadTimeVariance > 0);
  return terms.orderWeight === 0 && !hasSafetyStock && !canExpire(terms);
}
