/**
 * Demands that cannot fit, whatever else is decided. Each figure is a lower bound for any set of demands that holds
 * the given ones, so it leaves out the variance of a product whose retailers can offset each other.
 */
import { sum } from '../../model/costs.js';
import type { Model } from '../../model/model.js';
import { neverOffsets } from '../../scenario/in-force/covariance.js';
import { quote } from '../../scenario/messages/problems.js';
import { countOf, formatFigure } from '../../scenario/messages/wording.js';
import { type Customer, dcsReaching, demandsOf, describeCustomer, listRetailers } from './customers.js';
import { amountOf, changeToCarry, finiteLimits, isSame, type Load, loadsAt, nameOf } from './loads.js';
import { type Reason, reason, type ReasonCode } from './reason.js';
import { totalShortages } from './shortage.js';

const MOST_EXPLAINED = 50;

/** The limits of a DC that these customers are sure to pass. */
type Overloads = (dc: number, customers: Customer[]) => Load[];

export function roomReasons(
  model: Model,
  customers: Customer[],
  captives: Map<number, Customer[]>,
): Reason[] {
  if (finiteLimits(model).length === 0) return [];
  const countsVariance = model.demand.map(({ covariance }) => neverOffsets(covariance));
  const overloads: Overloads = (dc, served) =>
    loadsAt(model, dc, demandsOf(served), countsVariance).filter(({ fits }) => !fits);
  const reasons = customers
    .map((customer) => ({ customer, loads: closestMisfit(model, customer, overloads) }))
    .filter(({ loads }) => loads.length > 0)
    .sort((a, b) => b.loads[0].taken - a.loads[0].taken)
    .slice(0, MOST_EXPLAINED)
    .map(({ customer, loads }) => {
      const headline = `The demand for ${describeCustomer(model, customer)} is too large for any DC that can reach it.`;
      return overloadReason(model, 'DEMAND_TOO_LARGE', headline, [customer], loads);
    });
  for (const [dc, held] of captives) {
    const loads = held.length > 1 ? overloads(dc, held) : [];
    if (loads.length === 0) continue;
    const headline = `FORCED lanes or other rules leave only one DC for ${countOf(demandsOf(held).length, 'demand')} at ${listRetailers(model, held)}.`;
    reasons.push(overloadReason(model, 'DC_OVERLOADED', headline, held, loads));
  }
  return [...reasons, ...totalShortages(model, customers)];
}

/** Empty where the customer fits somewhere, or has no DC at all. */
function closestMisfit(model: Model, customer: Customer, overloads: Overloads): Load[] {
  const excessOf = (loads: Load[]): number => sum(loads, ({ taken, most }) => taken - most);
  let closest: Load[] | undefined;
  for (const dc of dcsReaching(model, customer)) {
    const loads = overloads(dc, [customer]);
    if (loads.length === 0) return [];
    if (!closest || excessOf(loads) < excessOf(closest)) closest = loads;
  }
  return closest ?? [];
}

function overloadReason(
  model: Model,
  code: ReasonCode,
  headline: string,
  customers: Customer[],
  loads: Load[],
): Reason {
  const [{ dc }] = loads;
  const demands = demandsOf(customers);
  const remedy = loadsAt(model, dc, demands)
    .filter((whole) => loads.some((load) => isSame(load, whole)))
    .map((whole) => changeToCarry(model, whole));
  const message = [headline, ...loads.map((load) => describeLoad(model, load))].join(' ');
  return reason(model, code, message, [...demands, { dc }], remedy);
}

function describeLoad(model: Model, load: Load): string {
  const amount = amountOf(model, load, load.taken);
  const need =
    load.field === 'throughput'
      ? `${amount} must leave`
      : `pipeline and safety stock alone take at least ${amount} before any order`;
  return `At DC ${quote(model.book.dcs[load.dc].code)}, ${need}, and the ${nameOf(load)} is ${formatFigure(load.most)}.`;
}
