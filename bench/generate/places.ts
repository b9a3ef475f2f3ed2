import type { Place } from '../../src/scenario/types.js';
import { rounded, seededRandom } from './random.js';
import type { FullSpec } from './spec.js';

export interface Region {
  latitudes: [south: number, north: number];
  longitudes: [west: number, east: number];
}

export type Sited = Place & { latitude: number; longitude: number };

const SCATTER_DEGREES = { latitude: 1, longitude: 1.3 };

export function codeOf(prefix: string, index: number): string {
  return prefix + String(index + 1).padStart(4, '0');
}

/** Retailers gather around towns. DCs stand at retailers while these last, and are then scattered alike. */
export function placesOf(spec: FullSpec, region: Region): { retailers: Sited[]; dcs: Sited[] } {
  const random = seededRandom(spec.seed, 'places');
  // A few retailers stand for whole cities, and lie apart.
  const townCount = spec.retailers < 30 ? 100 : Math.max(6, Math.round(spec.retailers / 12));
  const towns = Array.from({ length: townCount }, () => ({
    latitude: random.between(...region.latitudes),
    longitude: random.between(...region.longitudes),
  }));
  const sites = Array.from({ length: Math.max(spec.retailers, spec.dcs) }, () => {
    const town = towns[random.whole(0, towns.length - 1)];
    return {
      latitude: rounded(town.latitude + SCATTER_DEGREES.latitude * random.normal(), 4),
      longitude: rounded(town.longitude + SCATTER_DEGREES.longitude * random.normal(), 4),
    };
  });
  const first = (count: number, prefix: string): Sited[] =>
    sites.slice(0, count).map((site, index) => ({ code: codeOf(prefix, index), ...site }));
  return { retailers: first(spec.retailers, 'R'), dcs: first(spec.dcs, 'D') };
}
