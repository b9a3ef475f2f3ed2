/** The values in force: a row with its defaults and inherited figures filled in. */
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { fieldsOf } from './tables.js';
import type { Dc, Product, Settings, Supply, SupplyFigures, TableName } from './types.js';

type Filled<Row, Optional extends keyof Row> = Required<Omit<Row, Optional>> & Pick<Row, Optional>;

export type SettingsInForce = Filled<Settings, 'maxOpenDcs' | 'distancePerDay' | 'maxDistance'>;
/** `safetyFactor` is always set. `serviceLevel` is absent where the planner gave the factor instead. */
export type ProductInForce = Filled<Product, 'name' | 'shelfLifeDays' | 'serviceLevel'>;
export type DcInForce = Filled<Dc, 'name' | 'latitude' | 'longitude' | 'capacity'>;
export type SupplyInForce = Required<SupplyFigures> & { stocked: boolean };

function defaultsOf(table: TableName): object {
  return Object.fromEntries(
    fieldsOf(table).flatMap(([name, field]) =>
      'default' in field && field.default !== undefined ? [[name, field.default]] : [],
    ),
  );
}

const SETTINGS_DEFAULTS = defaultsOf('settings');
const PRODUCT_DEFAULTS = defaultsOf('products');
const DC_DEFAULTS = defaultsOf('dcs');

export function settingsInForce(settings: Settings): SettingsInForce {
  return { ...SETTINGS_DEFAULTS, ...settings } as SettingsInForce;
}

export function productInForce(product: Product): ProductInForce {
  const filled = { ...PRODUCT_DEFAULTS, ...product } as ProductInForce;
  if (product.safetyFactor === undefined) filled.safetyFactor = safetyFactorOf(filled.serviceLevel as number);
  else delete filled.serviceLevel;
  return filled;
}

export function dcInForce(dc: Dc): DcInForce {
  return { ...DC_DEFAULTS, ...dc } as DcInForce;
}

export function supplyInForce(product: ProductInForce, row?: Supply): SupplyInForce {
  return {
    orderCost: row?.orderCost ?? product.orderCost,
    shipmentCost: row?.shipmentCost ?? product.shipmentCost,
    inboundUnitCost: row?.inboundUnitCost ?? product.inboundUnitCost,
    leadTimeDays: row?.leadTimeDays ?? product.leadTimeDays,
    leadTimeStdDev: row?.leadTimeStdDev ?? product.leadTimeStdDev,
    stocked: row?.stocked ?? true,
  };
}

/** The standard normal quantile. */
function safetyFactorOf(serviceLevel: number): number {
  return Math.SQRT2 * erfcinv(2 * (1 - serviceLevel));
}
