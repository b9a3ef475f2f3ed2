import { sum } from '../../model/costs.js';
import { type Model, needsServing, unservedCost } from '../../model/model.js';
import type { Demand } from '../../model/placement.js';
import { quote } from '../../scenario/messages/problems.js';
import { listCodes } from '../../scenario/messages/wording.js';

/** What one DC must serve whole: a demand, or with SINGLE_DC all the demands of a retailer. */
export interface Customer {
  retailer: number;
  products: number[];
}

export function customersOf(model: Model): Customer[] {
  const { retailers, products, settings } = model.book;
  return retailers.flatMap((_, retailer) => {
    const wanted = [...products.keys()].filter((product) => needsServing(model, retailer, product));
    if (settings.sourcing === 'PER_PRODUCT')
      return wanted.map((product) => ({ retailer, products: [product] }));
    return wanted.length > 0 ? [{ retailer, products: wanted }] : [];
  });
}

/** For a period. Infinity where the customer must be served. */
export function costOfLeaving(model: Model, { retailer, products }: Customer): number {
  return sum(products, (product) => unservedCost(model, retailer, product));
}

/** Only these can leave a scenario without a plan. */
export function requiredCustomers(model: Model): Customer[] {
  return customersOf(model).filter((customer) => costOfLeaving(model, customer) === Infinity);
}

/** Lazy, because most checks are satisfied by the first DC or two, and there may be millions of lanes. */
export function* dcsReaching(
  { book }: Model,
  { retailer, products }: Customer,
): Generator<number, undefined> {
  for (let dc = 0; dc < book.dcs.length; dc++) {
    if (products.every((product) => book.lane(dc, retailer, product).blockedBy === 0)) yield dc;
  }
}

export function isCutOff(model: Model, customer: Customer): boolean {
  return dcsReaching(model, customer).next().done === true;
}

/** The customers that only one DC can reach, by that DC. */
export function captivesOf(model: Model, customers: Customer[]): Map<number, Customer[]> {
  const captives = new Map<number, Customer[]>();
  for (const customer of customers) {
    const [first, second] = dcsReaching(model, customer);
    if (first === undefined || second !== undefined) continue;
    if (!captives.has(first)) captives.set(first, []);
    captives.get(first)?.push(customer);
  }
  return captives;
}

export function demandsOf(customers: Customer[]): Demand[] {
  return customers.flatMap(({ retailer, products }) => products.map((product) => ({ retailer, product })));
}

/** As in: "milk" at retailer "0001". */
export function describeCustomer({ book }: Model, { retailer, products }: Customer): string {
  const codes = products.map((product) => book.products[product].code);
  return `${listCodes(codes)} at retailer ${quote(book.retailers[retailer].code)}`;
}

export function listRetailers({ book }: Model, customers: Customer[]): string {
  const codes = [...new Set(customers.map(({ retailer }) => book.retailers[retailer].code))];
  return `${codes.length === 1 ? 'retailer' : 'retailers'} ${listCodes(codes)}`;
}
