/** The evaluator's work at one DC: its policies, its costs, and the rules of room and throughput. */
import { pooledVariance } from '../scenario/in-force/covariance.js';
import { groupBy } from '../scenario/tables/group-by.js';
import { formatFigure } from '../scenario/messages/wording.js';
import { addCosts, sum } from './costs.js';
import { type Model, oneOffCosts } from './model.js';
import type { Served } from './placement.js';
import type { Assignment, OpenDc, Policy, Room, Violation } from './plan.js';
import { priceOfSpace, standingSpace, Stock } from './policy.js';
import { finding } from './rules.js';
import { CAPACITY_TOLERANCE } from './stock-terms.js';

/** A lane in use. */
export interface Delivery extends Served {
  transitDays: number;
  assignment: Assignment;
}

/** One product at one DC, with its order sized. */
export interface Holding {
  dc: number;
  product: number;
  stock: Stock;
  order: number;
}

export interface StockedDc {
  openDc: OpenDc;
  holdings: Holding[];
  violations: Violation[];
}

export function stockDc(model: Model, dc: number, deliveries: Delivery[]): StockedDc {
  const { settings } = model.book;
  const { code, fixedCost, throughput = Infinity } = model.book.dcs[dc];
  const holdings = [...groupBy(deliveries, ({ product }) => product)].map(([product, rows]): Holding => ({
    dc,
    product,
    stock: stockOf(model, dc, product, rows),
    order: 0,
  }));
  const violations = holdings
    .filter(({ stock }) => stock.hasNoTimeToShip)
    .map((each) => noTimeToShip(model, each));

  const inRoom = groupBy(holdings, ({ stock }) => stock.terms.room);
  const rooms = model.rooms[dc].map((_, room) =>
    fillRoom(model, dc, room, inRoom.get(room) ?? [], violations),
  );

  const throughputUsed = sum(holdings, ({ stock }) => stock.terms.unitSpace * stock.demand);
  if (throughputUsed > throughput * (1 + CAPACITY_TOLERANCE)) {
    const message = `DC ${code} may send out ${throughput} ${settings.spaceUnit ?? 'units'} a day, but its retailers take ${sevenDigits(throughputUsed)}.`;
    violations.push(finding(model, 'THROUGHPUT', message, [{ dc }]));
  }

  const costs = addCosts([
    {
      fixed: fixedCost,
      transport: sum(deliveries, ({ assignment }) => assignment.transportCost),
      spoilage: sum(deliveries, ({ assignment }) => assignment.spoilageCost),
      handling: sum(deliveries, ({ assignment }) => assignment.handlingCost),
      change: oneOffCosts(model, dc).opening / settings.horizonPeriods,
    },
    ...holdings.map(({ stock, order }) => stock.costsWith(order)),
  ]);
  const { capacity, capacityUsed, utilization, capacityValue } = rooms[0];
  const openDc = {
    dc: code,
    costs,
    capacity,
    capacityUsed,
    utilization,
    capacityValue,
    rooms,
    throughput: finiteOrNull(throughput),
    throughputUsed,
    policies: holdings.map((holding) => policyOf(model, holding)),
  };
  return { openDc, holdings, violations };
}

function stockOf(model: Model, dc: number, product: number, deliveries: Delivery[]): Stock {
  const { mean, covariance } = model.demand[product];
  const retailers = deliveries.map(({ retailer }) => retailer);
  return new Stock(
    model.stock[dc][product],
    sum(retailers, (retailer) => mean[retailer]),
    pooledVariance(covariance, retailers),
    deliveries.reduce((longest, { transitDays }) => Math.max(longest, transitDays), 0),
  );
}

/** Sizes the orders of the products that share a room. */
function fillRoom(
  model: Model,
  dc: number,
  room: number,
  holdings: Holding[],
  violations: Violation[],
): Room {
  const { zone, capacity } = model.rooms[dc][room];
  const stocks = holdings.map(({ stock }) => stock);
  const standing = standingSpace(stocks);
  const price = priceOfSpace(stocks, capacity);
  if (price === null) {
    const has = `DC ${model.book.dcs[dc].code} has room for ${capacity} ${model.book.settings.spaceUnit ?? 'units'}`;
    const where = zone === null ? '' : ` in zone ${zone}`;
    const message = `${has}${where}, but pipeline and safety stock take ${sevenDigits(standing)} before any order.`;
    violations.push(finding(model, 'CAPACITY', message, zone === null ? [{ dc }] : holdings));
  }
  for (const holding of holdings) holding.order = holding.stock.bestOrder(price ?? 0);
  const capacityUsed = standing + sum(holdings, ({ stock, order }) => stock.terms.unitSpace * order);
  return {
    zone,
    capacity: finiteOrNull(capacity),
    capacityUsed,
    utilization: capacity > 0 && capacity < Infinity ? capacityUsed / capacity : null,
    capacityValue: price ?? 0,
  };
}

function policyOf({ book }: Model, { dc, product, stock, order }: Holding): Policy {
  const { code, daysPerPeriod } = book.products[product];
  const { demand, safetyStock, pipelineStock } = stock;
  return {
    product: code,
    dailyDemand: demand,
    orderQuantity: order,
    reorderPoint: pipelineStock + safetyStock,
    safetyStock,
    pipelineStock,
    daysOfSupply: demand > 0 ? (order + safetyStock) / demand : null,
    plant: book.supply[dc][product].plant ?? null,
    shipByDays: finiteOrNull(stock.shipByDays),
    expiredUnits: daysPerPeriod * stock.expiredPerDay(order),
  };
}

function noTimeToShip(model: Model, holding: Holding): Violation {
  const { dcs, products } = model.book;
  const { shipByDays, terms } = holding.stock;
  const message =
    `At DC ${dcs[holding.dc].code}, ${products[holding.product].code} must leave within ${formatFigure(Math.max(0, shipByDays))} days of its order, ` +
    `but takes ${formatFigure(terms.leadTime)} to arrive. None could be sold, so its expiry cannot be costed.`;
  return finding(model, 'NO_TIME_TO_SHIP', message, [holding]);
}

function finiteOrNull(figure: number): number | null {
  return figure < Infinity ? figure : null;
}

/** Enough to show by how little a limit is passed. */
function sevenDigits(figure: number): number {
  return Number(figure.toPrecision(7));
}
