/** Coordinates may be left out only where no usable lane, and no supply from a plant, needs a distance. */
import { LaneBook } from '../in-force/lanes.js';
import { quote } from '../messages/problems.js';
import type { Place, Scenario } from '../types.js';
import type { Report } from './report.js';

export function lacksCoordinates(place: Place): boolean {
  return place.latitude === undefined || place.longitude === undefined;
}

export function checkCoordinates(scenario: Scenario, book: LaneBook, report: Report): void {
  const { distancePerDay, maxDistance } = book.settings;
  const usesDistance = distancePerDay ?? maxDistance ?? book.rates.find((rate) => rate > 0);
  if (usesDistance === undefined) return;

  const blamed = new Set<Place>();
  const isSuspect = (place: Place): boolean => lacksCoordinates(place) && !blamed.has(place);
  const everyDc = [...scenario.dcs.keys()];
  const unplacedDcs = everyDc.filter((dc) => lacksCoordinates(scenario.dcs[dc]));
  for (const row of scenario.demand) {
    const retailer = book.retailerIndex.get(row.retailer) as number;
    const product = book.productIndex.get(row.product) as number;
    if (row.mean === 0 && !row.stdDev && !isInMatrix(scenario, row.product, row.retailer)) continue;
    const end = scenario.retailers[retailer];
    for (const dc of isSuspect(end) ? everyDc : unplacedDcs) {
      const start = scenario.dcs[dc];
      const need = (isSuspect(start) || isSuspect(end)) && needOfDistance(book, dc, retailer, product);
      if (!need) continue;
      for (const place of [start, end].filter(isSuspect)) {
        blamed.add(place);
        report.about(place === start ? 'dcs' : 'retailers', place)(
          [place.latitude === undefined ? 'latitude' : 'longitude'],
          `Coordinates are required, because the lane from ${quote(start.code)} to ${quote(end.code)} needs a distance ${need}.`,
        );
      }
    }
  }
}

export function checkPlantCoordinates(scenario: Scenario, report: Report): void {
  const { dcs, plants = [], sources = [] } = scenario;
  if (sources.length === 0 || ![...dcs, ...plants].some(lacksCoordinates)) return;
  const book = new LaneBook({ ...scenario, lanes: [] });
  const blamed = new Set<Place>();
  book.supply.forEach((ofDc, j) =>
    ofDc.forEach((supply, l) => {
      const field = (['inboundUnitCost', 'leadTimeDays'] as const).find((name) => Number.isNaN(supply[name]));
      if (!field || supply.plant === undefined) return;
      const [dc, product] = [dcs[j], book.products[l].code];
      const chosen = scenario.supply.find((row) => row.dc === dc.code && row.product === product)?.plant;
      const candidates = plants.filter(({ code }) =>
        sources.some((row) => row.plant === code && row.product === product && code === (chosen ?? code)),
      );
      for (const place of [dc, ...candidates].filter((each) => lacksCoordinates(each) && !blamed.has(each))) {
        blamed.add(place);
        report.about(place === dc ? 'dcs' : 'plants', place)(
          [place.latitude === undefined ? 'latitude' : 'longitude'],
          `Coordinates are required, because the ${field} of ${quote(product)} at DC ${quote(dc.code)} needs the distance from its plant.`,
        );
      }
    }),
  );
}

function isInMatrix(scenario: Scenario, product: string, retailer: string): boolean {
  const { retailers = [], covariance = [] } =
    scenario.correlations.find((each) => each.product === product) ?? {};
  const index = retailers.indexOf(retailer);
  return index >= 0 && covariance[index][index] > 0;
}

function needOfDistance(book: LaneBook, dc: number, retailer: number, product: number): string | undefined {
  const lane = book.lane(dc, retailer, product);
  if (lane.blockedBy !== 0) return undefined;
  const code = quote(book.products[product].code);
  if (Number.isNaN(lane.unitCost)) return `for the unitCost of ${code}`;
  if (Number.isNaN(lane.transitDays)) return `for the transitDays of ${code}`;
  return !lane.listed && book.settings.maxDistance !== undefined ? 'to compare with maxDistance' : undefined;
}
