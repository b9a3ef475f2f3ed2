/**
 * One product at one DC: its best order at a price η of space, and what it then costs.
 *
 * With h' = θ·h + w·χ·λ, c = w·χ/(m − L), s = √(v·m) and x = z·t − D·(m − L), the cost of an order Q is
 *
 *   F̂·D/Q + h'·(Q/2 + z·t) + c·s·Ψ((x + Q)/s)
 *
 * s·Ψ(y/s) is the greatest Φ(u)·y + s·φ(u) over the score u. So expiry is one more price, c·Φ(u), any score gives a
 * lower bound, and the best order is Q = √(F̂·D / (h'/2 + η·b + c·Φ(u))) at the score u = (x + Q)/s.
 */
import { normalCdf, normalPdf } from '../../scenario/math/normal.js';
import type { StockTerms } from '../stock-terms.js';
import { leadTimeSpread } from './room.js';

/** Below this score, less expires than a double can tell from nothing. */
const LEAST_SCORE = -9;
/** The cost is off by the square of this. */
const SCORE_TOLERANCE = 1e-7;
const MOST_STEPS = 80;
/** An order that just avoids certain expiry does not shrink at all, which would give Newton's method no slope. */
const MOST_STIFFNESS = 20;

export function canExpire({ expiryWeight, usableDays }: StockTerms): boolean {
  return expiryWeight > 0 && usableDays < Infinity;
}

/** c. It is 0 too where the lane leaves no time to ship, since no plan uses such a lane. */
export function expiryRate(terms: StockTerms, transit: number): number {
  const days = terms.usableDays - transit - terms.leadTime;
  return days > 0 ? terms.expiryWeight / days : 0;
}

/** h' */
export function carryingCost({ holding, decay }: StockTerms): number {
  return holding + decay;
}

export class ProductStock {
  /** D, v, and the transit time of the longest lane in use. */
  demand = NaN;
  variance = NaN;
  transit = NaN;

  quantity = NaN;
  /** Of ordering, holding, decay and expiry. */
  cost = NaN;
  standingSpace = NaN;
  orderSpace = NaN;
  /** How fast `orderSpace` falls as the price rises. */
  shrinkage = NaN;

  /** u, with Φ(u) and φ(u). Where demand is certain, u is as high as it may be, and the chance is the one that makes Q best. */
  score = NaN;
  chance = NaN;
  density = NaN;
  /** Whether a limit holds the score down. */
  isCapped = false;

  constructor() {
    this.hold(0, 0, 0);
    this.quantity = this.cost = this.standingSpace = this.orderSpace = this.shrinkage = 0;
    this.setScore(-Infinity);
  }

  hold(demand: number, variance: number, transit: number): void {
    this.demand = demand;
    this.variance = variance > 0 ? variance : 0;
    this.transit = transit;
  }

  /** Exact where the best score is within `scoreLimit`, and else a lower bound. */
  size(terms: StockTerms, price: number, scoreLimit = Infinity): void {
    if (canExpire(terms)) this.findScore(terms, price, scoreLimit);
    else if (this.chance !== 0) this.setScore(-Infinity);
    this.isCapped = this.score >= scoreLimit && scoreLimit < Infinity;
    this.sizeLike(this, terms, price);
  }

  /** At the other's score, which is quick and gives a lower bound. */
  sizeLike({ chance, density, isCapped }: ProductStock, terms: StockTerms, price: number): void {
    const { demand, variance } = this;
    const { unitSpace, leadTime } = terms;
    const carrying = carryingCost(terms);
    const safetyStock = terms.safetyFactor * leadTimeSpread(terms, demand, variance);
    const weight = terms.orderWeight * demand;
    const rate = chance > 0 ? expiryRate(terms, this.transit) : 0;
    const unitCost = carrying / 2 + price * unitSpace + rate * chance;
    const quantity = weight > 0 ? Math.sqrt(weight / unitCost) : 0;
    let cost = quantity * (unitCost + carrying / 2) + carrying * safetyStock;
    let stiffness = 1;
    if (rate > 0) {
      const days = terms.usableDays - this.transit;
      const deviation = Math.sqrt(variance * days);
      cost += rate * (chance * (safetyStock + quantity - demand * (days - leadTime)) + deviation * density);
      if (!isCapped && chance < 1)
        stiffness += deviation > 0 ? (quantity * rate * density) / (2 * unitCost * deviation) : Infinity;
    }
    this.quantity = quantity;
    this.cost = cost;
    this.standingSpace = unitSpace * (leadTime * demand + safetyStock);
    this.orderSpace = unitSpace * quantity;
    this.shrinkage =
      quantity > 0 ? (unitSpace * this.orderSpace) / (2 * unitCost * Math.min(stiffness, MOST_STIFFNESS)) : 0;
  }

  private findScore(terms: StockTerms, price: number, scoreLimit: number): void {
    const { demand, variance } = this;
    const rate = expiryRate(terms, this.transit);
    if (rate === 0 || (demand === 0 && variance === 0)) return this.setScore(-Infinity);
    const days = terms.usableDays - this.transit;
    const deviation = Math.sqrt(variance * days);
    const surplus =
      terms.safetyFactor * leadTimeSpread(terms, demand, variance) - demand * (days - terms.leadTime);
    const weight = terms.orderWeight * demand;
    const unitCost = carryingCost(terms) / 2 + price * terms.unitSpace;
    if (deviation === 0) {
      const chance = surplus >= 0 ? 1 : (weight / (surplus * surplus) - unitCost) / rate;
      this.setScore(chance > 0 ? scoreLimit : -Infinity);
      this.chance = Math.min(this.chance, Math.max(0, chance));
      this.density = 0;
      return;
    }
    if (weight === 0) return this.setScore(Math.min(scoreLimit, surplus / deviation));

    // s·u − x − Q(u) rises with u. Newton's method is kept within the scores of the largest and smallest Q.
    let high = Math.min(scoreLimit, -LEAST_SCORE, (surplus + Math.sqrt(weight / unitCost)) / deviation);
    let low = Math.max(LEAST_SCORE - 1, (surplus + Math.sqrt(weight / (unitCost + rate))) / deviation);
    if (high <= Math.max(low, LEAST_SCORE)) return this.setScore(high);
    const isWarm = this.score >= low && this.score <= high;
    this.moveScore(isWarm ? this.score : Math.max(low, Math.min(high, -1)));
    for (let step = 0, lastMove = Infinity; step < MOST_STEPS; step++) {
      const { score } = this;
      const fullCost = unitCost + rate * this.chance;
      const quantity = Math.sqrt(weight / fullCost);
      const gap = deviation * score - surplus - quantity;
      if (gap > 0) high = score;
      else low = score;
      let next = score - gap / (deviation + (quantity * rate * this.density) / (2 * fullCost));
      next = Math.max(low, Math.min(high, next));
      // Where Φ is flat at both ends, Newton's method would jump from one to the other for ever.
      if (!(Math.abs(next - score) <= lastMove / 2)) next = (low + high) / 2;
      lastMove = Math.abs(next - score);
      if (lastMove < SCORE_TOLERANCE) return;
      this.moveScore(next);
    }
  }

  private setScore(score: number): void {
    if (score > LEAST_SCORE) return this.moveScore(score);
    this.score = -Infinity;
    this.chance = this.density = 0;
  }

  private moveScore(score: number): void {
    this.score = score;
    this.chance = normalCdf(score);
    this.density = normalPdf(score);
  }
}
