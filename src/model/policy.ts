/**
 * The evaluator's stock policies, written as docs/model.md states them. They check the search, so they share no
 * formula with it: the search works with prices and bounds, and this file with the order quantities themselves.
 */
import { normalCdf, normalExcess } from '../scenario/math/normal.js';
import { costsOf, sum } from './costs.js';
import { leastRoot } from './least-root.js';
import type { Costs } from './plan.js';
import { CAPACITY_TOLERANCE, type StockTerms } from './stock-terms.js';

const LEAST_SELLING_DAYS = 1e-9;

/** One product at one DC, with all that is known before its order is sized. */
export class Stock {
  /** L·D */
  readonly pipelineStock: number;
  /** z·t */
  readonly safetyStock: number;
  /** m; Infinity where nothing expires. */
  readonly shipByDays: number;
  /** m − L */
  readonly sellingDays: number;

  constructor(
    readonly terms: StockTerms,
    /** D */
    readonly demand: number,
    /** v */
    readonly variance: number,
    readonly longestTransit: number,
  ) {
    const { leadTime, leadTimeVariance, safetyFactor, usableDays } = terms;
    this.pipelineStock = leadTime * demand;
    this.safetyStock = safetyFactor * Math.sqrt(leadTime * variance + leadTimeVariance * demand * demand);
    this.shipByDays = usableDays - longestTransit;
    this.sellingDays = this.shipByDays - leadTime;
  }

  /** Goods expire before they arrive, which only a closed lane brings about. Expiry then has no figure, and is left out. */
  get hasNoTimeToShip(): boolean {
    return this.sellingDays <= LEAST_SELLING_DAYS;
  }

  private get expires(): boolean {
    return this.shipByDays < Infinity && !this.hasNoTimeToShip;
  }

  /** r + Q − D·m: what is left of a lot when it expires, if demand runs at its mean. */
  private leftOver(order: number): number {
    return order + this.safetyStock - this.demand * this.sellingDays;
  }

  /** s·Ψ((r + Q − D·m)/s): the same, expected over all that demand may do. */
  expectedLeftOver(order: number): number {
    const s = Math.sqrt(this.variance * this.shipByDays);
    const left = this.leftOver(order);
    return Math.max(0, s > 0 ? s * normalExcess(left / s) : left);
  }

  /** W */
  expiredPerDay(order: number): number {
    return this.expires ? this.expectedLeftOver(order) / this.sellingDays : 0;
  }

  /** The Q that costs least where a unit of space has this price: the one at which the cost's slope is 0. */
  bestOrder(price: number): number {
    const { orderWeight, holding, decay, expiryWeight, unitSpace } = this.terms;
    const ordering = orderWeight * this.demand;
    if (ordering === 0) return 0;
    const keeping = (holding + decay) / 2 + price * unitSpace;
    const ifNoneExpires = Math.sqrt(ordering / keeping);
    if (!this.expires) return ifNoneExpires;

    const expiring = expiryWeight / this.sellingDays;
    const ifAllExpires = Math.sqrt(ordering / (keeping + expiring));
    const s = Math.sqrt(this.variance * this.shipByDays);
    if (s === 0) return Math.min(Math.max(-this.leftOver(0), ifAllExpires), ifNoneExpires);
    return leastRoot(
      (order) => order - Math.sqrt(ordering / (keeping + expiring * normalCdf(this.leftOver(order) / s))),
      ifAllExpires,
      ifNoneExpires,
    );
  }

  costsWith(order: number): Costs {
    const { orderWeight, holding, decay, expiryWeight } = this.terms;
    return costsOf({
      ordering: order > 0 ? (orderWeight * this.demand) / order : 0,
      cycleStock: (holding * order) / 2,
      safetyStock: holding * this.safetyStock,
      spoilage: decay * (order / 2 + this.safetyStock),
      expiry: expiryWeight * this.expiredPerDay(order),
    });
  }
}

/** The space of pipeline and safety stock, which is taken whatever the orders are. */
export function standingSpace(stocks: readonly Stock[]): number {
  return sum(
    stocks,
    ({ terms, pipelineStock, safetyStock }) => terms.unitSpace * (pipelineStock + safetyStock),
  );
}

export function spaceOfOrders(stocks: readonly Stock[], price: number): number {
  return sum(stocks, (stock) => stock.terms.unitSpace * stock.bestOrder(price));
}

/** η: the least price of space at which the best orders fit into a room. Null where no orders do. */
export function priceOfSpace(stocks: readonly Stock[], capacity: number): number | null {
  if (capacity === Infinity) return 0;
  const free = capacity - standingSpace(stocks);
  if (free < -CAPACITY_TOLERANCE * capacity) return null;
  // An order is at most √(F̂·D / (η·b)), so all of them take at most this, divided by √η.
  const scale = sum(stocks, ({ terms, demand }) => Math.sqrt(terms.orderWeight * demand * terms.unitSpace));
  if (scale === 0) return 0;
  if (free <= 0) return null;
  return leastRoot((price) => (free / spaceOfOrders(stocks, price)) ** 2 - 1, 0, (scale / free) ** 2);
}
