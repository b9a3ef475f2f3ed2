/** A checked scenario in the terms of docs/model.md. Rows are addressed by their positions in the scenario. */
import { productDemand, type ProductDemand } from '../scenario/covariance.js';
import { LaneBook, type LaneInForce } from '../scenario/lanes.js';
import type { Scenario } from '../scenario/types.js';
import type { StockTerms } from './stock.js';

export interface Model {
  scenario: Scenario;
  /** The settings, products, DCs, supply and lanes in force. */
  book: LaneBook;
  /** By product. */
  demand: ProductDemand[];
  /** By DC, then product. */
  stock: StockTerms[][];
}

/** What flows over one lane in a period. */
export interface Flow {
  spoiledUnits: number;
  transportCost: number;
  spoilageCost: number;
}

export function buildModel(scenario: Scenario): Model {
  const book = new LaneBook(scenario);
  const stock = book.supply.map((ofDc) =>
    ofDc.map((supply, l): StockTerms => {
      const product = book.products[l];
      const holding = product.inventoryWeight * product.holdingCost;
      const perOrder = supply.orderCost + product.transportWeight * supply.shipmentCost;
      return {
        // The checks allow a cost per order with free holding only where the product is not stocked.
        // A given plan may use such a DC all the same, and its order must not be infinite.
        orderWeight: holding > 0 ? perOrder * product.daysPerPeriod : 0,
        holding,
        safetyFactor: product.safetyFactor,
        leadTime: supply.leadTimeDays,
        leadTimeVariance: supply.leadTimeStdDev ** 2,
      };
    }),
  );
  return { scenario, book, stock, demand: book.products.map(({ code }) => productDemand(scenario, code)) };
}

export function needsServing({ demand }: Model, retailer: number, product: number): boolean {
  return demand[product].mean[retailer] > 0 || demand[product].covariance.variance[retailer] > 0;
}

export function flowOn(
  { book, demand }: Model,
  dc: number,
  retailer: number,
  product: number,
  lane: LaneInForce,
): Flow {
  const { daysPerPeriod, transportWeight, decayRate, replacementCost, disposalCost } = book.products[product];
  const units = daysPerPeriod * demand[product].mean[retailer];
  const spoiledUnits = decayRate > 0 ? -units * Math.expm1(-decayRate * lane.ageDays) : 0;
  return {
    spoiledUnits,
    transportCost: transportWeight * units * (lane.unitCost + book.supply[dc][product].inboundUnitCost),
    spoilageCost: spoiledUnits * (replacementCost + disposalCost),
  };
}
