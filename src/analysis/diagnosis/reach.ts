/** Demands that no lane may carry, and retailers whose products cannot all come from one DC. */
import type { Model } from '../../model/model.js';
import { quote } from '../../scenario/problems.js';
import { countOf, joinWords } from '../../scenario/wording.js';
import { nearestWays } from './blocked-lanes.js';
import { type Customer, dcsReaching, demandsOf, describeCustomer, listRetailers } from './customers.js';
import { type Reason, reason, type ReasonCode } from './reason.js';

/** One wrong setting can cut off thousands of demands. The rest share one reason. */
const MOST_EXPLAINED = 50;

export function reachReasons(model: Model, customers: Customer[]): Reason[] {
  const isCutOff = (customer: Customer): boolean => dcsReaching(model, customer).next().done === true;
  const cutOff = customers.filter(isCutOff).flatMap((customer) => {
    const alone = customer.products.map((product) => ({ ...customer, products: [product] })).filter(isCutOff);
    return alone.length > 0 ? alone : [customer];
  });
  const reasons = cutOff.slice(0, MOST_EXPLAINED).map((customer) => explain(model, customer));
  const rest = cutOff.slice(MOST_EXPLAINED);
  if (rest.length > 0) {
    const message = `No DC can serve ${countOf(rest.length, 'more demand')} either, at ${listRetailers(model, rest)}.`;
    reasons.push(reason(model, 'UNREACHABLE_DEMAND', message, demandsOf(rest)));
  }
  return reasons;
}

function explain(model: Model, customer: Customer): Reason {
  const ways = nearestWays(model, customer);
  const [code, headline] = headlineOf(model, customer);
  const sentences = ways.length > 0 ? ways.map(({ sentence }) => sentence) : ['The scenario has no DCs.'];
  const rows = [...demandsOf([customer]), ...ways.map(({ dc }) => ({ dc }))];
  return reason(model, code, [headline, ...sentences].join(' '), rows, ways[0]?.remedy);
}

function headlineOf(model: Model, customer: Customer): [ReasonCode, string] {
  const { book } = model;
  const subject = describeCustomer(model, customer);
  if (customer.products.length === 1) return ['UNREACHABLE_DEMAND', `No DC can serve ${subject}.`];
  const forced = customer.products.flatMap((product) =>
    book.forcedDcs(customer.retailer, product).map((dc) => ({ dc, product })),
  );
  if (forced.every(({ dc }) => dc === forced[0].dc)) {
    return ['NO_COMMON_DC', `Sourcing is SINGLE_DC, but no one DC can serve ${subject}.`];
  }
  const lanes = forced.map(
    ({ dc, product }) => `${quote(book.products[product].code)} from DC ${quote(book.dcs[dc].code)}`,
  );
  return [
    'FORCED_LANES_CONFLICT',
    `Sourcing is SINGLE_DC, but the FORCED lanes of ${listRetailers(model, [customer])} contradict each other: ${joinWords(lanes)}.`,
  ];
}
