/** Things that do not stop a run, but that a planner would want to know before it. */
import { type Model, needsServing } from '../../model/model.js';
import type { Finding } from '../../model/plan.js';
import { finding } from '../../model/rules.js';
import { ProductStock } from '../../model/stock/product-stock.js';
import { quote } from '../../scenario/messages/problems.js';
import { countOf, formatFigure, listCodes } from '../../scenario/messages/wording.js';
import { costOfLeaving, customersOf, demandsOf, isCutOff, listRetailers } from './customers.js';
import { overriddenFigures } from './overridden.js';

export const WARNING_CODES = [
  'ORDER_OUTLASTS_SHELF_LIFE',
  'IDLE_DC',
  'NO_DEMAND',
  'FREE_SPOILAGE',
  'FIGURE_WITHOUT_EFFECT',
  'DEMAND_OUT_OF_REACH',
] as const;
export type Warning = Finding<(typeof WARNING_CODES)[number]>;

/** All that one DC could serve of one product. */
interface Catchment {
  dc: number;
  product: number;
  demands: number;
  dailyDemand: number;
  /** The longest that goods may wait in the DC, which is for its quickest lane. */
  daysLeft: number;
}

export function warningsOf(model: Model): Warning[] {
  const { book } = model;
  const catchments = book.dcs.map((_, dc) => catchmentsOf(model, dc));
  const warnings = book.products.flatMap((_, product) => [
    ...longOrders(
      model,
      product,
      catchments.map((ofDc) => ofDc[product]),
    ),
    ...freeSpoilage(model, product),
  ]);
  const idle = [...book.dcs.keys()].filter(
    (dc) => book.dcs[dc].status !== 'CLOSED' && catchments[dc].every(({ demands }) => demands === 0),
  );
  if (idle.length > 0) {
    const message = `These DCs can serve no demand: ${listCodes(idle.map((dc) => book.dcs[dc].code))}.`;
    warnings.push(
      finding(
        model,
        'IDLE_DC',
        message,
        idle.map((dc) => ({ dc })),
      ),
    );
  }
  const empty = [...book.retailers.keys()].filter((retailer) =>
    book.products.every((_, product) => !needsServing(model, retailer, product)),
  );
  if (empty.length > 0) {
    const message = `These retailers have no demand: ${listCodes(empty.map((retailer) => book.retailers[retailer].code))}.`;
    warnings.push(
      finding(
        model,
        'NO_DEMAND',
        message,
        empty.map((retailer) => ({ retailer })),
      ),
    );
  }
  return [...warnings, ...outOfReach(model), ...overriddenFigures(model)];
}

/** It is no obstacle where it has a price, but the planner may not mean it to be left. */
function outOfReach(model: Model): Warning[] {
  const left = customersOf(model).filter(
    (customer) => costOfLeaving(model, customer) < Infinity && isCutOff(model, customer),
  );
  if (left.length === 0) return [];
  const demands = demandsOf(left);
  const message = `No DC can reach ${countOf(demands.length, 'demand')} at ${listRetailers(model, left)}, so every plan pays the unservedCost.`;
  return [finding(model, 'DEMAND_OUT_OF_REACH', message, demands)];
}

function catchmentsOf(model: Model, dc: number): Catchment[] {
  const { book } = model;
  const catchments = book.products.map((_, product) => ({
    dc,
    product,
    demands: 0,
    dailyDemand: 0,
    daysLeft: 0,
  }));
  for (let retailer = 0; retailer < book.retailers.length; retailer++) {
    for (const catchment of catchments) {
      const lane = book.lane(dc, retailer, catchment.product);
      if (lane.blockedBy !== 0 || !needsServing(model, retailer, catchment.product)) continue;
      const { shelfLifeDays = Infinity, storageDays } = book.products[catchment.product];
      catchment.demands++;
      catchment.dailyDemand += model.demand[catchment.product].mean[retailer];
      catchment.daysLeft = Math.max(catchment.daysLeft, shelfLifeDays - lane.ageDays + storageDays);
    }
  }
  return catchments;
}

/** An order lasts longer the less a DC serves, so one that is too long for all it could serve always is. */
function longOrders(model: Model, product: number, catchments: Catchment[]): Warning[] {
  const { book } = model;
  // Priced orders are sized for the shelf life.
  if (book.settings.freshness === 'PRICED') return [];
  const stock = new ProductStock();
  const long = catchments.flatMap((catchment) => {
    const { dc, dailyDemand, daysLeft } = catchment;
    const terms = model.stock[dc][product];
    stock.hold(dailyDemand, 0, 0);
    stock.size(terms, 0);
    const days =
      Math.min(stock.quantity, model.rooms[dc][terms.room].capacity / terms.unitSpace) / dailyDemand;
    return days > daysLeft ? [{ ...catchment, days }] : [];
  });
  if (long.length === 0) return [];
  const [{ dc, days, daysLeft }] = long;
  const others = long.slice(1).map((each) => book.dcs[each.dc].code);
  const message =
    `An economic order of ${quote(book.products[product].code)} would outlast its shelf life. ` +
    `Even if DC ${quote(book.dcs[dc].code)} served all it can reach, one would last ${formatFigure(days)} days, with ${formatFigure(daysLeft)} days of shelf life left.` +
    (others.length > 0 ? ` The same holds at ${listCodes(others)}.` : '');
  return [finding(model, 'ORDER_OUTLASTS_SHELF_LIFE', message, long)];
}

function freeSpoilage(model: Model, product: number): Warning[] {
  const { code, decayRate, shelfLifeDays, replacementCost, disposalCost } = model.book.products[product];
  const expires = model.book.settings.freshness === 'PRICED' && shelfLifeDays !== undefined;
  if ((decayRate === 0 && !expires) || replacementCost + disposalCost > 0) return [];
  const message = `${quote(code)} ${decayRate > 0 ? 'decays' : 'can expire'}, but has no replacementCost or disposalCost, so its loss costs nothing.`;
  return [finding(model, 'FREE_SPOILAGE', message, [{ product }])];
}
