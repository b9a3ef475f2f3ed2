/** The figures that a scenario leaves out, and whose defaults would make its answer mean little. A 0 counts as given. */
import { dcsInForce } from '../scenario/in-force/defaults.js';
import type { Product, Scenario } from '../scenario/types.js';

export interface MissingFigure {
  table: 'products' | 'dcs';
  field: string;
  /** Of the rows that lack it. */
  codes: string[];
  /** What it is, as a phrase. */
  meaning: string;
  /** What a plan would assume without it. */
  effect: string;
}

type Need<Row> = Pick<MissingFigure, 'field' | 'meaning' | 'effect'> & { isLacking(row: Row): boolean };

const isGiven = (value: unknown): boolean => value !== undefined;

function lackingIn<Row extends { code: string }>(
  table: MissingFigure['table'],
  rows: Row[],
  needs: Need<Row>[],
): MissingFigure[] {
  return needs
    .map(({ isLacking, ...need }) => ({
      table,
      ...need,
      codes: rows.filter(isLacking).map(({ code }) => code),
    }))
    .filter(({ codes }) => codes.length > 0);
}

function missingOfDcs(scenario: Scenario): MissingFigure[] {
  const existing = new Set(dcsInForce(scenario).flatMap((dc) => (dc.existing ? dc.code : [])));
  const dcs = scenario.dcs.filter(({ status }) => status !== 'CLOSED');
  return lackingIn('dcs', dcs, [
    {
      field: 'fixedCost',
      meaning: 'the yearly cost of running a DC',
      effect: 'Without it, a DC costs nothing to run.',
      isLacking: ({ fixedCost }) => !isGiven(fixedCost),
    },
    {
      field: 'openingCost',
      meaning: 'the one-off cost of opening a DC',
      effect: 'Without it, a new DC costs nothing to open.',
      isLacking: ({ code, openingCost }) => existing.size > 0 && !existing.has(code) && !isGiven(openingCost),
    },
  ]);
}

function missingOfProducts(scenario: Scenario): MissingFigure[] {
  const { settings, products, demand, supply, lanes, sources = [] } = scenario;
  const sold = new Set(demand.map(({ product }) => product));
  const priced = new Set(lanes.filter(({ unitCost }) => isGiven(unitCost)).map(({ product }) => product));
  const isSupplied = (product: Product, field: 'leadTimeDays' | 'orderCost' | 'shipmentCost'): boolean =>
    isGiven(product[field]) || supply.some((row) => row.product === product.code && isGiven(row[field]));
  const goods = products.filter(({ code }) => sold.has(code));
  return lackingIn('products', goods, [
    {
      field: 'costPerUnitDistance',
      meaning: 'the cost of transport to the stores',
      effect: 'Without it, distance costs nothing.',
      isLacking: ({ code, costPerUnitDistance }) =>
        !isGiven(costPerUnitDistance ?? settings.truckCostPerDistance) &&
        !priced.has(undefined) &&
        !priced.has(code),
    },
    {
      field: 'holdingCost',
      meaning: 'the yearly cost of holding a unit in stock',
      effect: 'Without it, stock is free.',
      isLacking: ({ holdingCost }) => !isGiven(holdingCost),
    },
    {
      field: 'leadTimeDays',
      meaning: 'the lead time from the supplier',
      effect: 'Without it, no safety stock is kept.',
      isLacking: (product) =>
        !isSupplied(product, 'leadTimeDays') &&
        !(settings.distancePerDay && sources.some((row) => row.product === product.code)),
    },
    {
      field: 'orderCost',
      meaning: 'the cost of placing an order',
      effect: 'Without it, the plan orders all the time.',
      isLacking: (product) => !isSupplied(product, 'orderCost') && !isSupplied(product, 'shipmentCost'),
    },
    {
      field: 'shelfLifeDays',
      meaning: 'the shelf life',
      effect: 'Without it or a rate of spoilage, the goods keep for ever.',
      isLacking: ({ shelfLifeDays, decayRate }) => !isGiven(shelfLifeDays ?? decayRate),
    },
    {
      field: 'replacementCost',
      meaning: 'the cost of a spoiled unit',
      effect: 'Without it, waste costs nothing.',
      isLacking: ({ shelfLifeDays, decayRate, replacementCost, disposalCost }) =>
        (isGiven(shelfLifeDays) || decayRate !== 0) && !isGiven(replacementCost ?? disposalCost),
    },
  ]);
}

export function missingFigures(scenario: Scenario): MissingFigure[] {
  return [...missingOfDcs(scenario), ...missingOfProducts(scenario)];
}
