/**
 * A checked scenario. A field that takes its default, or inherits, is absent and never null, so that
 * storage and exports keep what the planner said and no more. docs/format.md explains each field.
 */

export const FORMAT_VERSION = 1;

export type Sourcing = 'PER_PRODUCT' | 'SINGLE_DC';
export type DistanceUnit = 'KM' | 'MI';
export type LaneMode = 'ALL' | 'LISTED';
export type DcStatus = 'CANDIDATE' | 'OPEN' | 'CLOSED';
export type LaneStatus = 'ALLOWED' | 'FORBIDDEN' | 'FORCED';

export interface Settings {
  sourcing?: Sourcing;
  minOpenDcs?: number;
  maxOpenDcs?: number;
  distanceUnit?: DistanceUnit;
  circuity?: number;
  distancePerDay?: number;
  maxDistance?: number;
  lanes?: LaneMode;
}

/** How a DC is replenished. A product gives the defaults, and a row of `supply` overrides them. */
export interface SupplyFigures {
  orderCost?: number;
  shipmentCost?: number;
  inboundUnitCost?: number;
  leadTimeDays?: number;
  leadTimeStdDev?: number;
}

export interface Product extends SupplyFigures {
  code: string;
  name?: string;
  holdingCost?: number;
  serviceLevel?: number;
  safetyFactor?: number;
  daysPerPeriod?: number;
  transportWeight?: number;
  inventoryWeight?: number;
  costPerUnitDistance?: number;
  replacementCost?: number;
  disposalCost?: number;
  decayRate?: number;
  shelfLifeDays?: number;
  storageDays?: number;
}

export interface Place {
  code: string;
  name?: string;
  latitude?: number;
  longitude?: number;
}

export interface Dc extends Place {
  fixedCost?: number;
  capacity?: number;
  inboundTransitDays?: number;
  status?: DcStatus;
}

export type Retailer = Place;

export interface Demand {
  retailer: string;
  product: string;
  mean: number;
  stdDev?: number;
}

export interface Supply extends SupplyFigures {
  dc: string;
  product: string;
  stocked?: boolean;
}

export interface Lane {
  dc: string;
  retailer: string;
  product?: string;
  unitCost?: number;
  transitDays?: number;
  status?: LaneStatus;
}

export interface CorrelationPair {
  a: string;
  b: string;
  correlation: number;
}

/** Either `uniform`, `decayDistance` and `pairs`, or `retailers` and `covariance`: never some of both. */
export interface Correlation {
  product: string;
  uniform?: number;
  decayDistance?: number;
  pairs?: CorrelationPair[];
  retailers?: string[];
  covariance?: number[][];
}

export interface Scenario {
  formatVersion: typeof FORMAT_VERSION;
  name: string;
  description?: string;
  settings: Settings;
  products: Product[];
  dcs: Dc[];
  retailers: Retailer[];
  demand: Demand[];
  supply: Supply[];
  lanes: Lane[];
  correlations: Correlation[];
}

/** The row type of each table. `settings` is a table of one row. */
export interface Rows {
  settings: Settings;
  products: Product;
  dcs: Dc;
  retailers: Retailer;
  demand: Demand;
  supply: Supply;
  lanes: Lane;
  correlations: Correlation;
}

export type TableName = keyof Rows;
export type ListTableName = Exclude<TableName, 'settings'>;
