/** The values in force: a row with its defaults filled in. */
import { defaultOf, type FilledRow } from '../tables/fields.js';
import { normalQuantile } from '../math/normal.js';
import { fieldsOf, type FieldsOf, TABLE_NAMES } from '../tables/description.js';
import type { Product, Rows, Scenario, Settings, TableName } from '../types.js';

type Filled<T extends TableName> = FilledRow<FieldsOf<T>>;

export type SettingsInForce = Filled<'settings'>;
export type ProductInForce = Omit<Filled<'products'>, 'serviceLevel'> & {
  safetyFactor: number;
  /** Absent where the planner gave the factor instead. */
  serviceLevel?: number;
};
export type DcInForce = Filled<'dcs'> & { site: string; existing: boolean };

/** What new work starts with. A document that leaves these out keeps their defaults. */
export const STARTING_SETTINGS: Settings = { freshness: 'PRICED' };

const DEFAULTS = new Map(
  TABLE_NAMES.map((table) => [
    table,
    Object.fromEntries(
      fieldsOf(table).flatMap(([name, field]) =>
        defaultOf(field) === undefined ? [] : [[name, defaultOf(field)]],
      ),
    ),
  ]),
);

export function withDefaults<T extends TableName>(table: T, row: Rows[T]): Filled<T> {
  return { ...DEFAULTS.get(table), ...row } as Filled<T>;
}

export function settingsInForce(settings: Settings): SettingsInForce {
  return withDefaults('settings', settings);
}

export function productInForce(product: Product): ProductInForce {
  const { serviceLevel, ...filled } = withDefaults('products', product);
  return product.safetyFactor === undefined
    ? { ...filled, serviceLevel, safetyFactor: normalQuantile(serviceLevel) }
    : { ...filled, safetyFactor: product.safetyFactor };
}

/** The cost of moving one unit over one unit of distance, with its share of a truck. */
export function rateOf(
  product: ProductInForce,
  { truckCapacity, truckCostPerDistance }: SettingsInForce,
): number {
  const truckShare = truckCapacity === undefined ? 0 : product.unitSpace / truckCapacity;
  return product.costPerUnitDistance + truckCostPerDistance * truckShare;
}

export function dcsInForce({ dcs, retailers, demand }: Scenario): DcInForce[] {
  const current = new Set<string | undefined>();
  for (const rows of [retailers, demand]) for (const row of rows) current.add(row.currentDc);
  return dcs.map((dc) => ({ site: dc.code, existing: current.has(dc.code), ...withDefaults('dcs', dc) }));
}
