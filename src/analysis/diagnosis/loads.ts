/** What demands take of a DC's limits: its shared room, the rooms of its zones, and its throughput. */
import { sum } from '../../model/costs.js';
import type { Model } from '../../model/model.js';
import type { Demand } from '../../model/placement.js';
import { fitsRoom, standingSpace } from '../../model/stock/room.js';
import { type Change, type Parameter, setting } from '../../scenario/changes/types.js';
import { pooledVariance } from '../../scenario/in-force/covariance.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { quote } from '../../scenario/messages/problems.js';
import { formatFigure } from '../../scenario/messages/wording.js';
import { roundUp } from './reason.js';

/** A kind of limit that any DC may have. */
export interface Resource {
  field: 'capacity' | 'throughput';
  zone: string | null;
}

export interface Limit extends Resource {
  dc: number;
  /** Infinity where there is none. */
  most: number;
}

export interface Load extends Limit {
  /** Of a room, the space of pipeline and safety stock. Of the throughput, the space that leaves in a day. */
  taken: number;
  fits: boolean;
}

export const THROUGHPUT: Resource = { field: 'throughput', zone: null };

/** The rooms in the model's order, then the throughput. */
export function limitsOf(model: Model, dc: number): Limit[] {
  return [
    ...model.rooms[dc].map(({ zone, capacity }): Limit => ({ dc, field: 'capacity', zone, most: capacity })),
    { dc, ...THROUGHPUT, most: model.book.dcs[dc].throughput ?? Infinity },
  ];
}

/** Those of the DCs that may open. A zone's capacity of 0 is not among them: it closes lanes instead. */
export function finiteLimits(model: Model): Limit[] {
  return model.book.dcs
    .flatMap(({ status }, dc) => (status === 'CLOSED' ? [] : limitsOf(model, dc)))
    .filter(({ zone, most }) => most < Infinity && (zone === null || most > 0));
}

export function isSame(a: Resource, b: Resource): boolean {
  return a.field === b.field && a.zone === b.zone;
}

/**
 * One for each limit that these demands draw on. Without a product's variance, its spread has only the lead time's
 * part, t ≥ σ·D, which no further retailer can lower.
 */
export function loadsAt(
  model: Model,
  dc: number,
  demands: readonly Demand[],
  countsVariance?: boolean[],
): Load[] {
  const stocks = [...groupBy(demands, ({ product }) => product)].map(([product, rows]) => {
    const { mean, covariance } = model.demand[product];
    const retailers = rows.map(({ retailer }) => retailer);
    const variance = countsVariance?.[product] === false ? 0 : pooledVariance(covariance, retailers);
    return { terms: model.stock[dc][product], daily: sum(retailers, (retailer) => mean[retailer]), variance };
  });
  return limitsOf(model, dc).flatMap((limit, room): Load[] => {
    if (limit.field === 'throughput') {
      const taken = sum(stocks, ({ terms, daily }) => terms.unitSpace * daily);
      return taken > 0 ? [{ ...limit, taken, fits: fitsRoom(taken, limit.most, false) }] : [];
    }
    const held = stocks.filter(({ terms }) => terms.room === room);
    const taken = sum(held, ({ terms, daily, variance }) => standingSpace(terms, daily, variance));
    const hasOrders = held.some(({ terms, daily }) => terms.orderWeight * daily > 0);
    return held.length > 0 ? [{ ...limit, taken, fits: fitsRoom(taken, limit.most, hasOrders) }] : [];
  });
}

export function parameterOf({ field, zone }: Resource): Parameter {
  return zone === null ? { table: 'dcs', field } : { table: 'zones', field, zones: [zone] };
}

/** Sets the limit to what carries the load. A room gets a tenth more, for the orders. */
export function changeToCarry({ book }: Model, load: Load): Change {
  const value = load.field === 'throughput' ? roundUp(load.taken) : roundUp(1.1 * load.taken, 3) || 1;
  return setting({ ...parameterOf(load), dcs: [book.dcs[load.dc].code] }, value);
}

/** As in: capacity for the zone "frozen". */
export function nameOf({ field, zone }: Resource): string {
  return zone === null ? field : `${field} for the zone ${quote(zone)}`;
}

/** As in: 80 pallets a day. */
export function amountOf({ book }: Model, { field }: Resource, space: number): string {
  return `${formatFigure(space)} ${book.settings.spaceUnit ?? 'units'}${field === 'throughput' ? ' a day' : ''}`;
}
