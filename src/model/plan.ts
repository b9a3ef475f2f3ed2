/** A plan as planners see it: plain JSON, keyed by codes. Costs and flows are per period. */

export const COST_PARTS = [
  'fixed',
  'transport',
  'spoilage',
  'ordering',
  'cycleStock',
  'safetyStock',
] as const;
export type CostPart = (typeof COST_PARTS)[number];
export type Costs = Record<CostPart | 'total', number>;

/** The decisions alone. Everything else in a plan follows from them. */
export interface Network {
  openDcs: { dc: string }[];
  assignments: { product: string; retailer: string; dc: string }[];
}

export interface Policy {
  product: string;
  dailyDemand: number;
  orderQuantity: number;
  reorderPoint: number;
  safetyStock: number;
  pipelineStock: number;
  /** Days of mean demand that one order and the safety stock cover; null where the mean is 0. */
  daysOfSupply: number | null;
}

export interface OpenDc {
  dc: string;
  costs: Costs;
  capacity: number | null;
  capacityUsed: number;
  /** capacityUsed / capacity; null where there is no limit or no room at all. */
  utilization: number | null;
  /** What one more unit of room would save. */
  capacityValue: number;
  policies: Policy[];
}

export interface Assignment {
  product: string;
  retailer: string;
  dc: string;
  dailyDemand: number;
  /** Null where an end has no coordinates. */
  distance: number | null;
  ageOnArrivalDays: number;
  spoiledUnits: number;
  transportCost: number;
  spoilageCost: number;
  cost: number;
}

/** A remark on a scenario or plan, with the rows that it concerns. */
export interface Finding<Code extends string = string> {
  code: Code;
  message: string;
  products: string[];
  dcs: string[];
  retailers: string[];
}

export type PlanWarning = Finding<'STOCK_OUTLASTS_SHELF_LIFE'>;

export const RULES = [
  'UNSERVED_DEMAND',
  'SERVED_TWICE',
  'DC_NOT_OPEN',
  'SINGLE_DC',
  'LANE_RULED_OUT',
  'CAPACITY',
  'DC_STATUS',
  'DC_COUNT',
] as const;
export type Violation = Finding<(typeof RULES)[number]>;

export interface Plan extends Network {
  costs: Costs;
  openDcs: OpenDc[];
  assignments: Assignment[];
  warnings: PlanWarning[];
}
