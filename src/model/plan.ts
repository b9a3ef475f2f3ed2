/** A plan as planners see it: plain JSON, keyed by codes. Costs and flows are per period. */

export const COST_PARTS = [
  'fixed',
  'transport',
  'spoilage',
  'ordering',
  'cycleStock',
  'safetyStock',
  'expiry',
  'handling',
  'unserved',
  'change',
] as const;
export type CostPart = (typeof COST_PARTS)[number];
export type Costs = Record<CostPart | 'total', number>;

/** The decisions alone. Everything else in a plan follows from them. A demand without an assignment is unserved. */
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
  /** Null where the product has no sources. */
  plant: string | null;
  /** Days from an order to the last moment at which its goods may leave. Null unless PRICED with a shelf life. */
  shipByDays: number | null;
  expiredUnits: number;
}

/** In units of space. */
export interface RoomUse {
  /** Null where there is no limit. */
  capacity: number | null;
  capacityUsed: number;
  /** capacityUsed / capacity; null where there is no limit or no room at all. */
  utilization: number | null;
  /** What one more unit of space would save. */
  capacityValue: number;
}

export interface Room extends RoomUse {
  /** Null for the room that is shared by all products without one of their own. */
  zone: string | null;
}

/** Without the shared room of a DC that has only zones: one with no limit and nothing in it. */
export function roomsInUse<Each extends Room>(rooms: Each[]): Each[] {
  return rooms.filter(
    ({ zone, capacity, capacityUsed }) =>
      rooms.length === 1 || zone !== null || capacity !== null || capacityUsed > 0,
  );
}

/** Its own figures for room are those of the shared room. */
export interface OpenDc extends RoomUse {
  dc: string;
  /** What closing a DC or leaving demand unserved costs is no DC's share. */
  costs: Costs;
  /** The shared room comes first. */
  rooms: Room[];
  /** The most space that may leave in a day; null where there is no limit. */
  throughput: number | null;
  throughputUsed: number;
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
  handlingCost: number;
  cost: number;
}

export interface UnservedDemand {
  product: string;
  retailer: string;
}

/** A remark on a scenario or plan, with the rows that it concerns. */
export interface Finding<Code extends string = string> {
  code: Code;
  message: string;
  products: string[];
  dcs: string[];
  retailers: string[];
}

export type PlanWarning = Finding<
  | 'NO_COSTS'
  | 'NO_FIXED_COSTS'
  | 'NO_TRANSPORT_COSTS'
  | 'ONE_PART_DOMINATES'
  | 'UNPRICED_FRESHNESS'
  | 'STOCK_OUTLASTS_SHELF_LIFE'
  | 'HEAVY_EXPIRY'
  | 'LITTLE_TIME_TO_SHIP'
  | 'FREE_EXPIRY'
  | 'PARTIAL_BASELINE'
>;

export const RULES = [
  'UNSERVED_DEMAND',
  'SERVED_TWICE',
  'DC_NOT_OPEN',
  'SINGLE_DC',
  'LANE_RULED_OUT',
  'CAPACITY',
  'DC_STATUS',
  'DC_COUNT',
  'THROUGHPUT',
  'SITE',
  'PARTLY_SERVED',
  'NO_TIME_TO_SHIP',
] as const;
export type Violation = Finding<(typeof RULES)[number]>;

export interface Plan extends Network {
  costs: Costs;
  openDcs: OpenDc[];
  assignments: Assignment[];
  unserved: UnservedDemand[];
  /** Of opening and closing DCs. `costs.change` is this, spread over the horizon. */
  oneOffCost: number;
  /** The scenario's labels for money and for room, where it has them. */
  currency: string | null;
  spaceUnit: string | null;
  warnings: PlanWarning[];
}
