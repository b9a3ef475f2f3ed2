/** Demand that all the DCs together cannot hold, or cannot send out. */
import { sum } from '../../model/costs.js';
import type { Model } from '../../model/model.js';
import { leastSpacePerUnit, withTolerance } from '../../model/stock/room.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import { quote } from '../../scenario/messages/problems.js';
import { formatFigure } from '../../scenario/messages/wording.js';
import { type Customer, demandsOf } from './customers.js';
import { amountOf, type Resource, THROUGHPUT } from './loads.js';
import { type Reason, reason } from './reason.js';
import { openableSites } from './sites.js';

const ROOM: Resource = { field: 'capacity', zone: null };

export function totalShortages(model: Model, customers: Customer[]): Reason[] {
  const { products } = model.book;
  const daily = products.map(() => 0);
  for (const { retailer, product } of demandsOf(customers))
    daily[product] += model.demand[product].mean[retailer];
  const wanted = [...products.keys()].filter((product) => daily[product] > 0);
  const hasRooms = (zone?: string): boolean =>
    model.rooms.some((rooms) => rooms.some((room) => room.zone === zone));
  const groups = groupBy(wanted, (product) =>
    hasRooms(products[product].zone) ? products[product].zone : undefined,
  );
  const ofGroups =
    groups.size > 1 || !groups.has(undefined)
      ? [...groups].flatMap(([zone, group]) =>
          roomShortage(
            model,
            group,
            daily,
            zone === undefined ? ' outside the zones' : ` in the zone ${quote(zone)}`,
          ),
        )
      : [];
  return [
    ...(ofGroups.length > 0 ? ofGroups : roomShortage(model, wanted, daily, '')),
    ...throughputShortage(model, daily),
  ];
}

function roomShortage(model: Model, products: number[], daily: number[], where: string): Reason[] {
  const { supply, roomOf } = model.book;
  const dcs = openableSites(model).flat();
  const need = sum(products, (product) => {
    const least = dcs
      .filter((dc) => supply[dc][product].stocked)
      .reduce((space, dc) => Math.min(space, leastSpacePerUnit(model.stock[dc][product])), Infinity);
    return least < Infinity ? least * daily[product] : 0;
  });
  const shortage = shortageOf(model, need, (dc) =>
    sum(
      [...new Set(products.map((product) => roomOf[dc][product]))],
      (room) => model.rooms[dc][room].capacity,
    ),
  );
  if (!shortage) return [];
  const message = `Pipeline and safety stock take at least ${amountOf(model, ROOM, need)}${where || ' in all'}, but the capacity of ${shortage}.`;
  return [
    reason(model, 'NOT_ENOUGH_CAPACITY', message, where ? products.map((product) => ({ product })) : []),
  ];
}

function throughputShortage(model: Model, daily: number[]): Reason[] {
  const { products, dcs } = model.book;
  const need = sum([...products.keys()], (product) => products[product].unitSpace * daily[product]);
  const shortage = shortageOf(model, need, (dc) => dcs[dc].throughput ?? Infinity);
  if (!shortage) return [];
  const message = `${amountOf(model, THROUGHPUT, need)} must leave the DCs, but the throughput of ${shortage}.`;
  return [reason(model, 'NOT_ENOUGH_THROUGHPUT', message, [])];
}

/** Which DCs offer the most, and how much, in words. Nothing where that meets the need. */
function shortageOf(model: Model, need: number, offerOf: (dc: number) => number): string | undefined {
  const sites = openableSites(model);
  const offers = sites
    .map((site) => site.reduce((most, dc) => Math.max(most, offerOf(dc)), 0))
    .sort((a, b) => Number(b > a) - Number(a > b))
    .slice(0, model.book.settings.maxOpenDcs);
  const total = sum(offers, (offer) => offer);
  if (offers.length === 0 || need <= withTolerance(total)) return undefined;
  const holders =
    offers.length < sites.length
      ? `the largest DCs that a maxOpenDcs of ${offers.length} allows`
      : 'all the DCs that may open';
  const oneEach = model.book.sites.some((site) => site.length > 1) ? ', one on each site,' : '';
  return `${holders}${oneEach} is ${formatFigure(total)}`;
}
