/** A checked scenario in the terms of docs/model.md. Rows are addressed by their positions in the scenario. */
import { productDemands, type ProductDemand } from '../scenario/in-force/covariance.js';
import { LaneBook, type LaneInForce } from '../scenario/in-force/lanes.js';
import type { Scenario } from '../scenario/types.js';
import type { StockTerms } from './stock-terms.js';

export interface Model {
  scenario: Scenario;
  /** The settings, products, DCs, supply and lanes in force. */
  book: LaneBook;
  /** By product. */
  demand: ProductDemand[];
  /** By DC, then product. */
  stock: StockTerms[][];
  /** By DC. The shared room, which has no zone, comes first. A capacity is Infinity where there is no limit. */
  rooms: { zone: string | null; capacity: number }[][];
}

/** What flows over one lane in a period. */
export interface Flow {
  spoiledUnits: number;
  transportCost: number;
  spoilageCost: number;
  handlingCost: number;
}

export function buildModel(scenario: Scenario): Model {
  const book = new LaneBook(scenario);
  const priced = book.settings.freshness === 'PRICED';
  return {
    scenario,
    book,
    demand: productDemands(scenario),
    stock: book.dcs.map((_, dc) => book.products.map((_, product) => stockTerms(book, dc, product, priced))),
    rooms: book.rooms.map((rooms) => rooms.map(({ zone = null, capacity }) => ({ zone, capacity }))),
  };
}

export function stockTerms(book: LaneBook, dc: number, l: number, priced: boolean): StockTerms {
  const product = book.products[l];
  const supply = book.supply[dc][l];
  const holding = product.inventoryWeight * product.holdingCost;
  const perOrder = supply.orderCost + product.transportWeight * supply.shipmentCost;
  const lossWeight = priced ? (product.replacementCost + product.disposalCost) * product.daysPerPeriod : 0;
  return {
    // The checks allow a cost per order with free holding only where the product is not stocked.
    // A given plan may use such a DC all the same, and its order must not be infinite.
    orderWeight: holding > 0 ? perOrder * product.daysPerPeriod : 0,
    holding,
    safetyFactor: product.safetyFactor,
    leadTime: supply.leadTimeDays,
    leadTimeVariance: supply.leadTimeStdDev ** 2,
    decay: lossWeight * product.decayRate,
    expiryWeight: lossWeight,
    usableDays: priced ? (product.shelfLifeDays ?? Infinity) - book.dcs[dc].inboundTransitDays : Infinity,
    unitSpace: product.unitSpace,
    room: book.roomOf[dc][l],
  };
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
  const { daysPerPeriod, transportWeight, decayRate, replacementCost, disposalCost, unitSpace } =
    book.products[product];
  const units = daysPerPeriod * demand[product].mean[retailer];
  const spoiledUnits = decayRate > 0 ? -units * Math.expm1(-decayRate * lane.ageDays) : 0;
  return {
    spoiledUnits,
    transportCost: transportWeight * units * (lane.unitCost + book.supply[dc][product].inboundUnitCost),
    spoilageCost: spoiledUnits * (replacementCost + disposalCost),
    handlingCost: book.dcs[dc].handlingCost * units * unitSpace,
  };
}

/** For a period. Infinity where the demand must be served: it has no price, or a FORCED lane. */
export function unservedCost({ book, demand }: Model, retailer: number, product: number): number {
  const { unservedCost: price, daysPerPeriod } = book.products[product];
  if (price === undefined || book.forcedDcs(retailer, product).length > 0) return Infinity;
  return price * daysPerPeriod * demand[product].mean[retailer];
}

/** Before they are spread over the horizon. `opening` is due if the DC opens, and `closing` if none on its site does. */
export function oneOffCosts({ book }: Model, dc: number): { opening: number; closing: number } {
  const { existing, openingCost, closingCost } = book.dcs[dc];
  return existing ? { opening: 0, closing: closingCost } : { opening: openingCost, closing: 0 };
}
