/** The figures in force on every lane, listed or implied, and the rules that close it; and each DC's supply, rooms and site. */
import { indexByCode, positionOf } from '../tables/codes.js';
import { dcsInForce, productInForce, rateOf, settingsInForce } from './defaults.js';
import type { DcInForce, ProductInForce, SettingsInForce } from './defaults.js';
import { greatCircleDistance } from './distance.js';
import { groupBy } from '../tables/group-by.js';
import { supplyInForce, type SupplyInForce } from './supply.js';
import type { Lane, LaneStatus, Retailer, Scenario } from '../types.js';

/** Each rule that can close a lane, as a bit of `LaneInForce.blockedBy`. */
export const LANE_BLOCKS = {
  DC_CLOSED: 1,
  NOT_STOCKED: 2,
  FORBIDDEN: 4,
  NOT_LISTED: 8,
  TOO_FAR: 16,
  FORCED_ELSEWHERE: 32,
  SHELF_LIFE: 64,
  NO_ZONE_ROOM: 128,
} as const;
export type LaneBlock = keyof typeof LANE_BLOCKS;

const SHELF_LIFE_TOLERANCE = 1e-9;

/** A figure that needs a distance is NaN where coordinates are missing; such a figure closes no lane. */
export interface LaneInForce {
  distance: number;
  unitCost: number;
  transitDays: number;
  /** Days from the plant to the shelf. Under PRICED, without the wait in the DC. */
  ageDays: number;
  /** The age that the shelf life must cover. Under PRICED, the shelf life must exceed a late delivery's. */
  neededShelfLife: number;
  status: LaneStatus;
  listed: boolean;
  /** 0 for a usable lane. */
  blockedBy: number;
}

export function blocksOf({ blockedBy }: LaneInForce): LaneBlock[] {
  return (Object.keys(LANE_BLOCKS) as LaneBlock[]).filter((block) => blockedBy & LANE_BLOCKS[block]);
}

export interface Room {
  /** Absent for the room that is the DC's shared `capacity`. */
  zone?: string;
  /** Infinity where there is no limit. */
  capacity: number;
}

/** DCs, retailers and products are addressed by their positions in the scenario. */
export class LaneBook {
  readonly settings: SettingsInForce;
  readonly products: ProductInForce[];
  readonly dcs: DcInForce[];
  readonly retailers: Retailer[];
  readonly productIndex: Map<string, number>;
  readonly dcIndex: Map<string, number>;
  readonly retailerIndex: Map<string, number>;
  /** By DC, then product. */
  readonly supply: SupplyInForce[][];
  /** By product: the cost of moving one unit over one unit of distance, with its share of a truck. */
  readonly rates: number[];
  /** By DC: first the shared room, then its zones. */
  readonly rooms: Room[][];
  /** By DC, then product: the position of the room that it uses. */
  readonly roomOf: number[][];
  /** The DCs of each site. Every DC is on one. */
  readonly sites: number[][];
  /** By DC: the position of its site. */
  readonly siteOf: number[];

  /** Slot 0 holds the row for all products, and slot l + 1 the row for product l. */
  private readonly rowsByPair = new Map<number, (Lane | undefined)[]>();
  private readonly forcedByDemand = new Map<number, number[]>();
  private readonly currentByDemand = new Map<number, number>();
  private lastPair = -1;
  private lastDistance = NaN;

  constructor(scenario: Scenario) {
    this.settings = settingsInForce(scenario.settings);
    this.products = scenario.products.map(productInForce);
    this.dcs = dcsInForce(scenario);
    this.retailers = scenario.retailers;
    this.productIndex = indexByCode(this.products);
    this.dcIndex = indexByCode(this.dcs);
    this.retailerIndex = indexByCode(this.retailers);

    this.supply = supplyInForce(scenario, this.settings, this.products);
    this.rates = this.products.map((product) => rateOf(product, this.settings));

    this.rooms = this.dcs.map(({ capacity = Infinity }) => [{ capacity }]);
    for (const { dc, zone, capacity = Infinity } of scenario.zones ?? []) {
      this.rooms[positionOf(this.dcIndex, dc)].push({ zone, capacity });
    }
    this.roomOf = this.rooms.map((rooms) =>
      this.products.map(({ zone }) =>
        Math.max(
          0,
          rooms.findIndex((room) => room.zone === zone),
        ),
      ),
    );

    this.sites = [...groupBy([...this.dcs.keys()], (dc) => this.dcs[dc].site).values()];
    this.siteOf = this.dcs.map(() => 0);
    this.sites.forEach((dcs, site) => dcs.forEach((dc) => (this.siteOf[dc] = site)));

    for (const { retailer, product, currentDc } of scenario.demand) {
      if (currentDc === undefined) continue;
      this.currentByDemand.set(
        this.demandId(positionOf(this.retailerIndex, retailer), positionOf(this.productIndex, product)),
        positionOf(this.dcIndex, currentDc),
      );
    }
    for (const row of scenario.lanes) this.addRow(row);
    for (const [pair, rows] of this.rowsByPair) this.noteForced(pair, rows);
  }

  /** The DCs whose lane to this demand is FORCED. A checked scenario has one at the most. */
  forcedDcs(retailer: number, product: number): readonly number[] {
    return this.forcedByDemand.get(this.demandId(retailer, product)) ?? [];
  }

  /** The DC that serves this demand today, if the scenario names one. */
  currentDc(retailer: number, product: number): number | undefined {
    const ofRetailer = this.retailers[retailer].currentDc;
    return (
      this.currentByDemand.get(this.demandId(retailer, product)) ??
      (ofRetailer === undefined ? undefined : this.dcIndex.get(ofRetailer))
    );
  }

  /** Quickest with the product in the innermost loop, since the last distance is kept. */
  lane(dc: number, retailer: number, product: number): LaneInForce {
    const { settings } = this;
    const pair = dc * this.retailers.length + retailer;
    if (pair !== this.lastPair) {
      this.lastPair = pair;
      this.lastDistance =
        settings.circuity *
        greatCircleDistance(this.dcs[dc], this.retailers[retailer], settings.distanceUnit);
    }
    const rows = this.rowsByPair.size > 0 ? this.rowsByPair.get(pair) : undefined;
    const general = rows?.[0];
    const specific = rows?.[product + 1];
    const { storageDays, safetyFactor, shelfLifeDays = Infinity } = this.products[product];
    const { leadTimeDays, leadTimeStdDev, stocked } = this.supply[dc][product];
    const rate = this.rates[product];
    const room = this.roomOf[dc][product];

    const listed = general !== undefined || specific !== undefined;
    const status = specific?.status ?? general?.status ?? 'ALLOWED';
    const distance = specific?.distance ?? general?.distance ?? this.lastDistance;
    const unitCost = specific?.unitCost ?? general?.unitCost ?? (rate === 0 ? 0 : rate * distance);
    const transitDays =
      specific?.transitDays ??
      general?.transitDays ??
      (settings.distancePerDay === undefined ? 0 : distance / settings.distancePerDay);
    const daysToDc = this.dcs[dc].inboundTransitDays + leadTimeDays;
    let ageDays = daysToDc + storageDays + transitDays;
    let neededShelfLife = ageDays;

    let blockedBy = 0;
    if (ageDays > shelfLifeDays + SHELF_LIFE_TOLERANCE) blockedBy |= LANE_BLOCKS.SHELF_LIFE;
    if (settings.freshness === 'PRICED') {
      ageDays = daysToDc + transitDays;
      const lateAge = ageDays + safetyFactor * leadTimeStdDev;
      neededShelfLife = Math.max(neededShelfLife, lateAge);
      if (lateAge >= shelfLifeDays - SHELF_LIFE_TOLERANCE) blockedBy |= LANE_BLOCKS.SHELF_LIFE;
    }
    if (room > 0 && this.rooms[dc][room].capacity === 0) blockedBy |= LANE_BLOCKS.NO_ZONE_ROOM;
    if (this.dcs[dc].status === 'CLOSED') blockedBy |= LANE_BLOCKS.DC_CLOSED;
    if (!stocked) blockedBy |= LANE_BLOCKS.NOT_STOCKED;
    if (status === 'FORBIDDEN') blockedBy |= LANE_BLOCKS.FORBIDDEN;
    if (!listed && settings.lanes === 'LISTED') blockedBy |= LANE_BLOCKS.NOT_LISTED;
    else if (!listed && distance > (settings.maxDistance ?? Infinity)) blockedBy |= LANE_BLOCKS.TOO_FAR;
    if (status !== 'FORCED' && this.forcedByDemand.size > 0 && this.forcedDcs(retailer, product).length > 0) {
      blockedBy |= LANE_BLOCKS.FORCED_ELSEWHERE;
    }
    return { distance, unitCost, transitDays, ageDays, neededShelfLife, status, listed, blockedBy };
  }

  private demandId(retailer: number, product: number): number {
    return retailer * this.products.length + product;
  }

  private addRow(row: Lane): void {
    const pair =
      positionOf(this.dcIndex, row.dc) * this.retailers.length + positionOf(this.retailerIndex, row.retailer);
    const rows = this.rowsByPair.get(pair) ?? [];
    rows[row.product === undefined ? 0 : positionOf(this.productIndex, row.product) + 1] = row;
    this.rowsByPair.set(pair, rows);
  }

  private noteForced(pair: number, rows: (Lane | undefined)[]): void {
    const dc = Math.floor(pair / this.retailers.length);
    const retailer = pair % this.retailers.length;
    for (let product = 0; product < this.products.length; product++) {
      if ((rows[product + 1]?.status ?? rows[0]?.status) !== 'FORCED') continue;
      this.forcedByDemand.set(this.demandId(retailer, product), [...this.forcedDcs(retailer, product), dc]);
    }
  }
}
