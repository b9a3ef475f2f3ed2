/** What a scenario that was made from lists and sales still lacks, before its answer means anything. */
import type { Product, Scenario } from '../scenario/types.js';
import { listCodes } from '../scenario/messages/wording.js';

export function stillMissing(scenario: Scenario): string[] {
  const { settings, products, dcs, retailers, demand, supply, lanes, sources = [] } = scenario;
  const missing: string[] = [];
  const need = <Item extends { code: string }>(
    items: Item[],
    has: (item: Item) => unknown,
    what: string,
    field: string,
    effect: string,
  ): void => {
    const lacking = items.filter((item) => !has(item)).map(({ code }) => code);
    if (lacking.length > 0)
      missing.push(`Still missing: ${what} (${field}) for ${listCodes(lacking)}. ${effect}`);
  };
  const supplied = (field: 'leadTimeDays' | 'orderCost' | 'shipmentCost') => (product: Product) =>
    product[field] || supply.some((row) => row.product === product.code && row[field]);
  const priced = new Set(
    lanes.filter(({ unitCost }) => unitCost !== undefined).map(({ product }) => product),
  );
  const measured = new Set(
    lanes.flatMap((lane) => ((lane.unitCost ?? lane.distance) === undefined ? [] : [lane.dc, lane.retailer])),
  );
  const sold = new Set(demand.map(({ product }) => product));
  const selling = new Set(demand.map(({ retailer }) => retailer));
  const goods = products.filter(({ code }) => sold.has(code));

  if (dcs.length === 0) missing.push('Still missing: a list of the DCs that could be used.');
  need(
    [...dcs, ...retailers],
    (place) => place.latitude !== undefined || measured.has(place.code),
    'a town or coordinates',
    'city, or latitude and longitude',
    'Without them, there are no distances.',
  );
  need(
    dcs,
    ({ fixedCost }) => fixedCost !== undefined,
    'the yearly cost of running a DC',
    'fixedCost',
    'Without it, a DC is free to open.',
  );
  need(
    goods,
    (product) =>
      product.costPerUnitDistance ||
      settings.truckCostPerDistance ||
      priced.has(undefined) ||
      priced.has(product.code),
    'the cost of transport to the stores',
    'costPerUnitDistance, or a matrix of freight rates',
    'Without it, distance costs nothing.',
  );
  need(
    goods,
    ({ holdingCost }) => holdingCost,
    'the yearly cost of holding a unit in stock',
    'holdingCost',
    'Without it, stock is free.',
  );
  need(
    goods,
    (product) =>
      supplied('leadTimeDays')(product) ||
      (settings.distancePerDay && sources.some((row) => row.product === product.code)),
    'the lead time from the supplier',
    'leadTimeDays',
    'Without it, no safety stock is kept.',
  );
  need(
    goods,
    (product) => supplied('orderCost')(product) || supplied('shipmentCost')(product),
    'the cost of placing an order',
    'orderCost',
    'Without it, the plan orders all the time.',
  );
  need(
    goods,
    (product) => product.shelfLifeDays ?? product.decayRate,
    'the shelf life or the rate of spoilage',
    'shelfLifeDays or decayRate',
    'Without either, the goods keep for ever.',
  );
  need(
    retailers,
    ({ code }) => selling.has(code),
    'sales',
    'in the history',
    'Without them, a store is not served.',
  );
  need(
    products,
    ({ code }) => sold.has(code),
    'sales',
    'in the history',
    'Without them, a product is not stocked.',
  );
  return missing;
}
