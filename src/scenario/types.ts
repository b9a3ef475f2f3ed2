/**
 * A checked scenario. A field that takes its default, or inherits, is absent and never null, so that
 * storage and exports keep what the planner said and no more. The rows' fields are those of tables/description.ts.
 */
import type { GivenRow } from './tables/fields.js';
import type { FieldsOf, TableName } from './tables/description.js';

export type { TableName };
export type ListTableName = Exclude<TableName, 'settings'>;

export const FORMAT_VERSION = 1;

type RowOf<T extends TableName> = GivenRow<FieldsOf<T>>;

export type Settings = RowOf<'settings'>;
export type Product = RowOf<'products'>;
export type Dc = RowOf<'dcs'>;
export type Retailer = RowOf<'retailers'>;
export type Demand = RowOf<'demand'>;
export type Zone = RowOf<'zones'>;
export type Plant = RowOf<'plants'>;
export type Source = RowOf<'sources'>;
export type Supply = RowOf<'supply'>;
export type Lane = RowOf<'lanes'>;

export type Sourcing = NonNullable<Settings['sourcing']>;
export type DistanceUnit = NonNullable<Settings['distanceUnit']>;
export type LaneMode = NonNullable<Settings['lanes']>;
export type Freshness = NonNullable<Settings['freshness']>;
export type DcStatus = NonNullable<Dc['status']>;
export type LaneStatus = NonNullable<Lane['status']>;

export type Place = Pick<Dc, 'code' | 'name' | 'latitude' | 'longitude'>;
/** How a DC is replenished. A product gives the defaults, and a row of `supply` overrides them. */
export type SupplyFigures = Pick<Supply, keyof Supply & keyof Product>;

export interface CorrelationPair {
  a: string;
  b: string;
  correlation: number;
}

/** Either `uniform`, `decayDistance` and `pairs`, or `retailers` and `covariance`: never some of both. */
export interface Correlation extends RowOf<'correlations'> {
  pairs?: CorrelationPair[];
  retailers?: string[];
  covariance?: number[][];
}

/** `zones`, `plants` and `sources` are absent while they have no rows. */
export interface Scenario {
  formatVersion: typeof FORMAT_VERSION;
  name: string;
  description?: string;
  settings: Settings;
  products: Product[];
  dcs: Dc[];
  retailers: Retailer[];
  demand: Demand[];
  zones?: Zone[];
  plants?: Plant[];
  sources?: Source[];
  supply: Supply[];
  lanes: Lane[];
  correlations: Correlation[];
}

/** The row type of each table. `settings` is a table of one row. */
export type Rows = { [T in TableName]: T extends 'correlations' ? Correlation : RowOf<T> };
