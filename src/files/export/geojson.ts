/**
 * A plan as GeoJSON (RFC 7946): a point for each open DC, each retailer, each DC that closes and each plant in use,
 * and a line for each assignment.
 */
import type { Baseline } from '../../analysis/baseline.js';
import type { Plan } from '../../model/plan.js';
import { groupBy } from '../../scenario/tables/group-by.js';
import type { Place } from '../../scenario/types.js';
import type { Places } from './plan.js';

type Position = [longitude: number, latitude: number];
type Geometry =
  | { type: 'Point'; coordinates: Position }
  | { type: 'LineString'; coordinates: Position[] }
  | { type: 'MultiLineString'; coordinates: Position[][] };

export interface Feature {
  type: 'Feature';
  /** Null for what has no coordinates. */
  geometry: Geometry | null;
  properties: Record<string, unknown>;
}

function positionOf(place: Place | undefined): Position | undefined {
  return place?.latitude === undefined || place.longitude === undefined
    ? undefined
    : [place.longitude, place.latitude];
}

function point(position: Position | undefined): Geometry | null {
  return position ? { type: 'Point', coordinates: position } : null;
}

/** A line that crosses the antimeridian is cut there, or maps would draw it the long way round. */
function line(from: Position | undefined, to: Position | undefined): Geometry | null {
  if (!from || !to) return null;
  if (Math.abs(to[0] - from[0]) <= 180) return { type: 'LineString', coordinates: [from, to] };
  const edge = 180 * Math.sign(from[0]);
  const share = (edge - from[0]) / (to[0] + 2 * edge - from[0]) || 0;
  const latitude = from[1] + share * (to[1] - from[1]);
  return {
    type: 'MultiLineString',
    coordinates: [
      [from, [edge, latitude]],
      [[-edge, latitude], to],
    ],
  };
}

function placeFeature(kind: string, place: Place, figures: Feature['properties'] = {}): Feature {
  const properties = { kind, code: place.code, name: place.name ?? null, ...figures };
  return { type: 'Feature', geometry: point(positionOf(place)), properties };
}

export function planGeoJson(
  plan: Plan,
  baseline: Baseline | null,
  places: Places,
): { type: 'FeatureCollection'; features: Feature[] } {
  const { currency, spaceUnit } = plan;
  const dcs = new Map(places.dcs.map((dc) => [dc.code, dc]));
  const retailers = new Map(places.retailers.map((retailer) => [retailer.code, retailer]));
  const dcOf = (code: string): Place => dcs.get(code) ?? { code };
  const unserved = groupBy(plan.unserved, ({ retailer }) => retailer);
  const plants = new Set(plan.openDcs.flatMap(({ policies }) => policies.map(({ plant }) => plant)));
  const features = [
    ...plan.openDcs.map(({ dc, costs, capacityValue, policies, ...figures }) =>
      placeFeature('dc', dcOf(dc), {
        cost: costs.total,
        ...figures,
        isNew: baseline && baseline.openedDcs.includes(dc),
        currency,
        spaceUnit,
      }),
    ),
    ...places.retailers.map((retailer) =>
      placeFeature('retailer', retailer, {
        unserved: unserved.get(retailer.code)?.map(({ product }) => product) ?? [],
      }),
    ),
    ...plan.assignments.map((assignment): Feature => ({
      type: 'Feature',
      geometry: line(positionOf(dcs.get(assignment.dc)), positionOf(retailers.get(assignment.retailer))),
      properties: { kind: 'lane', ...assignment, currency },
    })),
    ...(baseline?.closedDcs ?? []).map((dc) => placeFeature('closedDc', dcOf(dc))),
    ...(places.plants ?? [])
      .filter(({ code }) => plants.has(code))
      .map((plant) => placeFeature('plant', plant)),
  ];
  return { type: 'FeatureCollection', features };
}
