/** Coordinates may be left out only where no usable lane needs a distance. */
import type { LaneBook } from '../lanes.js';
import { quote } from '../problems.js';
import type { Place, Scenario } from '../types.js';
import type { Report } from './report.js';

export function lacksCoordinates(place: Place): boolean {
  return place.latitude === undefined || place.longitude === undefined;
}

export function checkCoordinates(scenario: Scenario, book: LaneBook, report: Report): void {
  const { distancePerDay, maxDistance } = book.settings;
  const usesDistance =
    distancePerDay ?? maxDistance ?? book.products.find((each) => each.costPerUnitDistance > 0);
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
