/** How each DC is supplied with each product: from which plant, at what cost, and how soon. */
import { indexByCode, positionOf } from '../tables/codes.js';
import { type ProductInForce, rateOf, type SettingsInForce } from './defaults.js';
import { greatCircleDistance } from './distance.js';
import { joinKey } from '../tables/rows.js';
import type { Scenario, Supply, SupplyFigures } from '../types.js';

export type SupplyInForce = Required<SupplyFigures> & {
  stocked: boolean;
  /** Its code. Absent for a product without sources. */
  plant?: string;
};

/** The way from a plant to a DC. */
interface Inbound {
  plant: string;
  rate: number;
  distance: number;
}

/** By DC, then product. A figure that needs a distance is NaN where coordinates are missing. */
export function supplyInForce(
  { dcs, plants = [], sources = [], supply }: Scenario,
  settings: SettingsInForce,
  products: ProductInForce[],
): SupplyInForce[][] {
  const rows = new Map(supply.map((row) => [joinKey(row.dc, row.product), row]));
  const plantIndex = indexByCode(plants);
  const sourcesOf = products.map(({ code }) => sources.filter((source) => source.product === code));
  return dcs.map((dc) =>
    products.map((product, l) => {
      const row = rows.get(joinKey(dc.code, product.code));
      const ways = sourcesOf[l]
        .filter(({ plant }) => plant === (row?.plant ?? plant))
        .map(({ plant, costPerUnitDistance }) => ({
          plant,
          rate: costPerUnitDistance ?? rateOf(product, settings),
          distance:
            settings.circuity *
            greatCircleDistance(plants[positionOf(plantIndex, plant)], dc, settings.distanceUnit),
        }));
      return figuresOf(product, row, nearest(ways), settings);
    }),
  );
}

/** The first on a tie. Where one distance is unknown, so is the least. */
function nearest(ways: Inbound[]): Inbound | undefined {
  if (ways.length === 0) return undefined;
  const distance = ways.reduce((least, way) => Math.min(least, way.distance), Infinity);
  const rate = ways.reduce((most, way) => Math.max(most, way.rate), 0);
  return ways.find((way) => way.distance === distance) ?? { plant: ways[0].plant, rate, distance };
}

function figuresOf(
  product: ProductInForce,
  row: Supply | undefined,
  inbound: Inbound | undefined,
  { distancePerDay }: SettingsInForce,
): SupplyInForce {
  const freight = inbound?.rate ? inbound.rate * inbound.distance : 0;
  const travelDays = inbound && distancePerDay ? inbound.distance / distancePerDay : 0;
  return {
    orderCost: row?.orderCost ?? product.orderCost,
    shipmentCost: row?.shipmentCost ?? product.shipmentCost,
    inboundUnitCost: row?.inboundUnitCost ?? product.inboundUnitCost + freight,
    leadTimeDays: row?.leadTimeDays ?? product.leadTimeDays + travelDays,
    leadTimeStdDev: row?.leadTimeStdDev ?? product.leadTimeStdDev,
    stocked: row?.stocked ?? true,
    plant: inbound?.plant,
  };
}
