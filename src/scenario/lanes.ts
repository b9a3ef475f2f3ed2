/** The figures in force on every lane, listed or implied, and the rules that close it. */
import { indexByCode, positionOf } from './codes.js';
import { dcInForce, productInForce, settingsInForce, supplyInForce } from './defaults.js';
import type { DcInForce, ProductInForce, SettingsInForce, SupplyInForce } from './defaults.js';
import { greatCircleDistance } from './distance.js';
import type { Lane, LaneStatus, Retailer, Scenario } from './types.js';

/** Each rule that can close a lane, as a bit of `LaneInForce.blockedBy`. */
export const LANE_BLOCKS = {
  DC_CLOSED: 1,
  NOT_STOCKED: 2,
  FORBIDDEN: 4,
  NOT_LISTED: 8,
  TOO_FAR: 16,
  FORCED_ELSEWHERE: 32,
  SHELF_LIFE: 64,
} as const;
export type LaneBlock = keyof typeof LANE_BLOCKS;

const SHELF_LIFE_TOLERANCE = 1e-9;

/** A figure that needs a distance is NaN where coordinates are missing; such a figure closes no lane. */
export interface LaneInForce {
  distance: number;
  unitCost: number;
  transitDays: number;
  /** Days from the plant to the shelf. */
  ageDays: number;
  status: LaneStatus;
  listed: boolean;
  /** 0 for a usable lane. */
  blockedBy: number;
}

export function blocksOf({ blockedBy }: LaneInForce): LaneBlock[] {
  return (Object.keys(LANE_BLOCKS) as LaneBlock[]).filter((block) => blockedBy & LANE_BLOCKS[block]);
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

  /** Slot 0 holds the row for all products, and slot l + 1 the row for product l. */
  private readonly rowsByPair = new Map<number, (Lane | undefined)[]>();
  private readonly forcedByDemand = new Map<number, number[]>();
  private lastPair = -1;
  private lastDistance = NaN;

  constructor(scenario: Scenario) {
    this.settings = settingsInForce(scenario.settings);
    this.products = scenario.products.map(productInForce);
    this.dcs = scenario.dcs.map(dcInForce);
    this.retailers = scenario.retailers;
    this.productIndex = indexByCode(this.products);
    this.dcIndex = indexByCode(this.dcs);
    this.retailerIndex = indexByCode(this.retailers);

    const inherited = this.products.map((product) => supplyInForce(product));
    this.supply = this.dcs.map(() => [...inherited]);
    for (const row of scenario.supply) {
      const product = positionOf(this.productIndex, row.product);
      this.supply[positionOf(this.dcIndex, row.dc)][product] = supplyInForce(this.products[product], row);
    }
    for (const row of scenario.lanes) this.addRow(row);
    for (const [pair, rows] of this.rowsByPair) this.noteForced(pair, rows);
  }

  /** The DCs whose lane to this demand is FORCED. A checked scenario has one at the most. */
  forcedDcs(retailer: number, product: number): readonly number[] {
    return this.forcedByDemand.get(retailer * this.products.length + product) ?? [];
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
    const distance = this.lastDistance;
    const rows = this.rowsByPair.size > 0 ? this.rowsByPair.get(pair) : undefined;
    const general = rows?.[0];
    const specific = rows?.[product + 1];
    const { costPerUnitDistance, storageDays, shelfLifeDays } = this.products[product];
    const { leadTimeDays, stocked } = this.supply[dc][product];

    const listed = general !== undefined || specific !== undefined;
    const status = specific?.status ?? general?.status ?? 'ALLOWED';
    const unitCost =
      specific?.unitCost ??
      general?.unitCost ??
      (costPerUnitDistance === 0 ? 0 : costPerUnitDistance * distance);
    const transitDays =
      specific?.transitDays ??
      general?.transitDays ??
      (settings.distancePerDay === undefined ? 0 : distance / settings.distancePerDay);
    const ageDays = this.dcs[dc].inboundTransitDays + leadTimeDays + storageDays + transitDays;

    let blockedBy = 0;
    if (this.dcs[dc].status === 'CLOSED') blockedBy |= LANE_BLOCKS.DC_CLOSED;
    if (!stocked) blockedBy |= LANE_BLOCKS.NOT_STOCKED;
    if (status === 'FORBIDDEN') blockedBy |= LANE_BLOCKS.FORBIDDEN;
    if (!listed && settings.lanes === 'LISTED') blockedBy |= LANE_BLOCKS.NOT_LISTED;
    else if (!listed && distance > (settings.maxDistance ?? Infinity)) blockedBy |= LANE_BLOCKS.TOO_FAR;
    if (status !== 'FORCED' && this.forcedByDemand.size > 0 && this.forcedDcs(retailer, product).length > 0) {
      blockedBy |= LANE_BLOCKS.FORCED_ELSEWHERE;
    }
    if (ageDays > (shelfLifeDays ?? Infinity) + SHELF_LIFE_TOLERANCE) blockedBy |= LANE_BLOCKS.SHELF_LIFE;
    return { distance, unitCost, transitDays, ageDays, status, listed, blockedBy };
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
      this.forcedByDemand.set(retailer * this.products.length + product, [
        ...this.forcedDcs(retailer, product),
        dc,
      ]);
    }
  }
}
