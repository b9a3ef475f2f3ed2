/** Limits on the number of open DCs that cannot be kept. */
import type { Model } from '../../model/model.js';
import { setting } from '../../scenario/changes/types.js';
import { countOf, listCodes } from '../../scenario/messages/wording.js';
import { type Customer, dcsReaching, demandsOf, listRetailers } from './customers.js';
import { type Reason, reason } from './reason.js';
import { describeRivals, openableSites, rivalsAmong } from './sites.js';

const MOST_SITES_NAMED = 3;

export function availableDcs(model: Model): number {
  return openableSites(model).length;
}

export function countReasons(
  model: Model,
  customers: Customer[],
  captives: Map<number, Customer[]>,
): Reason[] {
  const { dcs, settings } = model.book;
  const { minOpenDcs, maxOpenDcs = Infinity } = settings;
  const available = availableDcs(model);
  if (minOpenDcs > available) {
    const shared = rivalsAmong(model, (dc) => dcs[dc].status !== 'CLOSED').slice(0, MOST_SITES_NAMED);
    const message = [
      `minOpenDcs is ${minOpenDcs}, but only ${countOf(available, 'DC')} may open.`,
      ...shared.map((rivals) => describeRivals(model, rivals)),
      `Lower it to ${available}, or add DCs that are not CLOSED.`,
    ].join(' ');
    const remedy = [setting({ table: 'settings', field: 'minOpenDcs' }, available)];
    return [
      reason(
        model,
        'MIN_OPEN_DCS',
        message,
        shared.flat().map((dc) => ({ dc })),
        remedy,
      ),
    ];
  }
  if (maxOpenDcs >= available) return [];

  const open = [...dcs.keys()].filter((dc) => dcs[dc].status === 'OPEN');
  const needed = [...captives.keys()].filter((dc) => dcs[dc].status !== 'OPEN');
  const apart = customersApart(model, customers, new Set([...open, ...needed]));
  const least = open.length + needed.length + apart.length;
  if (least <= maxOpenDcs) return [];

  const codes = (list: number[]): string => listCodes(list.map((dc) => dcs[dc].code));
  const held = needed.flatMap((dc) => captives.get(dc) ?? []);
  const sentences = [`maxOpenDcs is ${maxOpenDcs}, but it takes at least ${countOf(least, 'DC')}.`];
  if (open.length > 0) sentences.push(`The status of ${codes(open)} is OPEN.`);
  if (needed.length > 0)
    sentences.push(
      `FORCED lanes or other rules leave only ${codes(needed)} for ${listRetailers(model, held)}.`,
    );
  if (apart.length > 0)
    sentences.push(
      `It takes a separate DC to reach ${apart.length > 1 ? 'each of ' : ''}${listRetailers(model, apart)}.`,
    );
  const rows = [...[...open, ...needed].map((dc) => ({ dc })), ...demandsOf([...held, ...apart])];
  return [reason(model, 'MAX_OPEN_DCS', sentences.join(' '), rows)];
}

/** Customers of which no two share a DC, and none can use a DC that is taken. Those with the least choice go first. */
function customersApart(model: Model, customers: Customer[], taken: Set<number>): Customer[] {
  const choices = customers.map((customer) => ({ customer, dcs: [...dcsReaching(model, customer)] }));
  const apart: Customer[] = [];
  for (const { customer, dcs } of choices.sort((a, b) => a.dcs.length - b.dcs.length)) {
    if (dcs.length === 0 || dcs.some((dc) => taken.has(dc))) continue;
    apart.push(customer);
    for (const dc of dcs) taken.add(dc);
  }
  return apart;
}
