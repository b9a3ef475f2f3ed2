/** A plan as GeoJSON (RFC 7946): a point for each open DC and each retailer, and a line for each assignment. */
import type { Plan } from '../../model/plan.js';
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

export function planGeoJson(plan: Plan, places: Places): { type: 'FeatureCollection'; features: Feature[] } {
  const dcs = new Map(places.dcs.map((dc) => [dc.code, dc]));
  const retailers = new Map(places.retailers.map((retailer) => [retailer.code, retailer]));
  const feature = (geometry: Geometry | null, properties: Feature['properties']): Feature => ({
    type: 'Feature',
    geometry,
    properties,
  });
  const features = [
    ...plan.openDcs.map(({ dc: code, costs, capacity, capacityUsed, utilization }) => {
      const properties = {
        kind: 'dc',
        code,
        name: dcs.get(code)?.name ?? null,
        cost: costs.total,
        capacity,
        capacityUsed,
        utilization,
      };
      return feature(point(positionOf(dcs.get(code))), properties);
    }),
    ...places.retailers.map((retailer) =>
      feature(point(positionOf(retailer)), {
        kind: 'retailer',
        code: retailer.code,
        name: retailer.name ?? null,
      }),
    ),
    ...plan.assignments.map((assignment) =>
      feature(line(positionOf(dcs.get(assignment.dc)), positionOf(retailers.get(assignment.retailer))), {
        kind: 'lane',
        ...assignment,
      }),
    ),
  ];
  return { type: 'FeatureCollection', features };
}
