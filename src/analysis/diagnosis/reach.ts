/** Demands that no lane may carry, and retailers whose products cannot all come from one DC. */
import type { Model } from '../../model/model.js';
import { applyChanges, type Change } from '../../scenario/changes/apply.js';
import { attempt, quote } from '../../scenario/messages/problems.js';
import { countOf, joinWords } from '../../scenario/messages/wording.js';
import { type Way, Wayfinder } from './blocked-lanes.js';
import { type Customer, demandsOf, describeCustomer, isCutOff, listRetailers } from './customers.js';
import { type Reason, reason, type ReasonCode } from './reason.js';
import { describeRemedy, joinRemedies } from './remedy.js';

/** One wrong setting can cut off thousands of demands. The rest share one reason. */
const MOST_EXPLAINED = 50;
/** A longer remedy is a table of lanes that the planner should write. */
const MOST_CHANGES = 200;

export function reachReasons(model: Model, customers: Customer[]): Reason[] {
  const cutOff = customers.filter((customer) => isCutOff(model, customer));
  if (cutOff.length === 0) return [];
  const finder = new Wayfinder(model, cutOff);
  const reasons = cutOff
    .slice(0, MOST_EXPLAINED)
    .map((customer) => explain(model, customer, finder.waysTo(customer)));
  if (cutOff.length > MOST_EXPLAINED)
    reasons.push(explainTogether(model, cutOff.slice(MOST_EXPLAINED), finder));
  return withApplicableRemedies(model, reasons);
}

function explain(model: Model, customer: Customer, ways: Way[]): Reason {
  const lost = customer.products.filter((product) => isCutOff(model, { ...customer, products: [product] }));
  const subject = lost.length > 0 ? { ...customer, products: lost } : customer;
  const [code, headline]: [ReasonCode, string] =
    lost.length > 0
      ? ['UNREACHABLE_DEMAND', `No DC can serve ${describeCustomer(model, subject)}.`]
      : whyNoCommonDc(model, customer);
  const sentences = ways.length > 0 ? ways.map(({ sentence }) => sentence) : ['The scenario has no DCs.'];
  const rows = [...demandsOf([subject]), ...ways.map(({ dc }) => ({ dc }))];
  return reason(model, code, [headline, ...sentences].join(' '), rows, ways[0]?.remedy);
}

function explainTogether(model: Model, customers: Customer[], finder: Wayfinder): Reason {
  const demands = demandsOf(customers);
  const message = `No DC can serve ${countOf(demands.length, 'more demand')} either, at ${listRetailers(model, customers)}.`;
  const remedy = joinRemedies(customers.flatMap((customer) => finder.waysTo(customer, 1)));
  if (remedy.length === 0 || remedy.length > MOST_CHANGES) {
    return reason(model, 'UNREACHABLE_DEMAND', message, demands);
  }
  const cure = `They can be reached with ${describeRemedy(remedy)}.`;
  return reason(model, 'UNREACHABLE_DEMAND', `${message} ${cure}`, demands, remedy);
}

function whyNoCommonDc(model: Model, customer: Customer): [ReasonCode, string] {
  const { book } = model;
  const forced = customer.products.flatMap((product) =>
    book.forcedDcs(customer.retailer, product).map((dc) => ({ dc, product })),
  );
  if (forced.every(({ dc }) => dc === forced[0].dc)) {
    const subject = describeCustomer(model, customer);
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

/**
 * A lane that comes into use may need what the scenario could leave out until now, such as coordinates.
 * No change can supply that, so the remedy is withdrawn and the message says what is missing.
 */
function withApplicableRemedies({ scenario }: Model, reasons: Reason[]): Reason[] {
  const faultOf = (remedy: Change[]): string | undefined =>
    attempt(() => applyChanges(scenario, remedy))[0]?.message;
  if (!faultOf(joinRemedies(reasons))) return reasons;
  const kept: Reason[] = [];
  for (const each of reasons) {
    const fault = faultOf(joinRemedies([...kept, each]));
    kept.push(fault ? { ...each, remedy: [], message: `${each.message} More is needed. ${fault}` } : each);
  }
  return kept;
}
