/** What the simulation needs to know of one product at one DC. */
import { sum } from '../../model/costs.js';
import type { Model } from '../../model/model.js';
import type { Assignment, Policy } from '../../model/plan.js';
import { Stock } from '../../model/policy.js';
import type { StockTerms } from '../../model/stock-terms.js';
import { positionOf } from '../../scenario/tables/codes.js';
import { pooledVariance } from '../../scenario/in-force/covariance.js';
import type { ProductInForce } from '../../scenario/in-force/defaults.js';
import { normalCdf } from '../../scenario/math/normal.js';
import type { ShelfTerms } from './shelf.js';

/** Where orders are free the model's quantity is 0, which would mean orders without number. */
const MOST_ORDERS_A_DAY = 32;

export interface Line extends ShelfTerms {
  policy: Policy;
  product: ProductInForce;
  terms: StockTerms;
  dailyVariance: number;
  /** The standard deviation of demand in a lead time. */
  spread: number;
  /** The cycle service level that the model expects. */
  promisedService: number;
  /** For each retailer, with the days on the road that are no part of the lead time. */
  lanes: { dailyDemand: number; travelDays: number }[];
  /** What the plan counts for its stock, its spoilage and its expiry. */
  modelCost: number;
}

/**
 * A DC sees only the sum of its retailers' demands. That sum is normal with the variance y'Vy, so drawing it
 * is the same as drawing all the retailers together, and needs no factor of V, which may be singular.
 */
export function lineOf(model: Model, dc: number, policy: Policy, served: Assignment[]): Line {
  const { book } = model;
  const { dailyDemand, orderQuantity, reorderPoint, safetyStock } = policy;
  const l = positionOf(book.productIndex, policy.product);
  const [product, terms] = [book.products[l], model.stock[dc][l]];
  const assignments = served.filter((each) => each.product === policy.product);
  const retailers = assignments.map(({ retailer }) => positionOf(book.retailerIndex, retailer));
  const dailyVariance = Math.max(0, pooledVariance(model.demand[l].covariance, retailers));
  const transits = retailers.map((retailer) => book.lane(dc, retailer, l).transitDays);
  const longestTransit = transits.reduce((most, days) => Math.max(most, days), 0);
  const { inboundTransitDays } = book.dcs[dc];
  const stock = new Stock(terms, dailyDemand, dailyVariance, longestTransit);
  const spread = Math.sqrt(terms.leadTime * dailyVariance + terms.leadTimeVariance * dailyDemand ** 2);
  const lateDays = terms.leadTime + terms.safetyFactor * Math.sqrt(terms.leadTimeVariance);
  const smallestOrder = (dailyDemand + Math.sqrt(dailyVariance)) / MOST_ORDERS_A_DAY;
  const line = {
    policy,
    product,
    terms,
    orderQuantity: Math.max(orderQuantity, smallestOrder, Number.MIN_VALUE),
    reorderPoint,
    lifeDays: (product.shelfLifeDays ?? Infinity) - inboundTransitDays - longestTransit,
    outlook: stock.shipByDays < Infinity ? { days: lateDays, dailyDemand } : undefined,
    dailyVariance,
    spread,
    promisedService: spread > 0 ? normalCdf(safetyStock / spread) : 1,
    lanes: assignments.map((each, index) => ({
      dailyDemand: each.dailyDemand,
      travelDays: inboundTransitDays + transits[index],
    })),
    modelCost: stock.costsWith(orderQuantity).total + sum(assignments, ({ spoilageCost }) => spoilageCost),
  };
  return withReorderPoint(line, reorderPoint);
}

/** An order that rounding would lose beside the reorder point would be placed for ever. */
export function withReorderPoint(line: Line, reorderPoint: number): Line {
  return { ...line, reorderPoint, orderQuantity: Math.max(line.orderQuantity, 1e-9 * reorderPoint) };
}
